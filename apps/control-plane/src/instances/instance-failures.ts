import type { InstanceErrorCode } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Clock } from '../clock.js';
import { Settings } from '../settings.js';
import type { Instance } from './instance.entity.js';
import { InstanceRepository } from './instance.repository.js';

const MAX_CRASHES = 3;

/** Records what went wrong with a wrapper, and decides whether its instance gets another. */
@Injectable()
export class InstanceFailures {
  constructor(
    private readonly instances: InstanceRepository,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  /** Does nothing if the instance has left the state it was read in. */
  async fail(
    instance: Instance,
    code: InstanceErrorCode,
    message: string,
    more: Partial<Instance> = {},
  ): Promise<void> {
    const now = this.clock.now();
    const failure = { error_code: code, error_message: message };
    const hasFailed = await this.instances.update(
      { id: instance.id, status: instance.status },
      {
        ...more,
        ...failure,
        status: 'failed',
        phase: 'failed',
        wrapper_url: null,
        updated_at: now,
      },
    );
    if (hasFailed) await this.instances.addEvent(instance, 'failed', failure, now);
  }

  /** Shows what a start waits for, or with null that it waits no more. Call it with the row locked. */
  async noteObstacle(instance: Instance, reason: string | null): Promise<void> {
    if (instance.error_message === reason) return;
    await this.instances.update({ id: instance.id }, { error_message: reason });
    if (instance.error_message !== null) return;
    await this.instances.addEvent(instance, 'start_blocked', { reason }, this.clock.now());
  }

  /** Call it with the row locked. */
  async noteCrash(instance: Instance, cause: string, code?: InstanceErrorCode): Promise<void> {
    const crashes = instance.crashes + 1;
    await this.instances.update({ id: instance.id }, { crashes });
    await this.instances.addEvent(instance, 'crashed', { cause }, this.clock.now());
    if (crashes < MAX_CRASHES) return;
    code ??= instance.started_at ? 'UNEXPECTED_TERMINATION' : 'STARTUP_FAILED';
    await this.fail(instance, code, `Its process ended ${crashes} times in a row (${cause}).`);
  }

  /** Doubles its memory as far as the limits allow. Call it with them and the row locked. */
  async noteOutOfMemory(instance: Instance): Promise<void> {
    const { id, cpu_cores, memory_gb, automatic_resizes } = instance;
    const { ceilingGb, setting } = await this.memoryCeiling(instance);
    if (ceilingGb <= memory_gb) {
      const cause = `out of memory at ${memory_gb} GB, and ${setting} allows no more`;
      return this.noteCrash(instance, cause, 'OOM_KILLED');
    }
    const now = this.clock.now();
    const to = { cpu_cores, memory_gb: Math.min(2 * memory_gb, ceilingGb) };
    await this.instances.update(
      { id },
      {
        ...to,
        automatic_resizes: automatic_resizes + 1,
        resized_at: now,
        memory_high_since: null,
        memory_critical_since: null,
      },
    );
    const details = { from: { cpu_cores, memory_gb }, to, trigger: 'oom' };
    await this.instances.addEvent(instance, 'oom_recovered', details, now);
  }

  private async memoryCeiling({ owner_username, memory_gb, automatic_resizes }: Instance) {
    const { maxMemoryGb, userMemoryGb, maxResizeSteps } = this.settings;
    if (automatic_resizes >= maxResizeSteps) {
      return { ceilingGb: memory_gb, setting: 'GRAPH_OLAP_SIZING_MAX_RESIZE_STEPS' };
    }
    const { own_memory_gb } = await this.instances.usage(owner_username);
    const ownersRoomGb = userMemoryGb - own_memory_gb + memory_gb;
    return ownersRoomGb < maxMemoryGb
      ? { ceilingGb: ownersRoomGb, setting: 'GRAPH_OLAP_SIZING_PER_USER_MAX_MEMORY_GB' }
      : { ceilingGb: maxMemoryGb, setting: 'GRAPH_OLAP_SIZING_MAX_MEMORY_GB' };
  }
}
