import { AppError, messageOf, UnavailableError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Addresses } from '../addresses.js';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { HousekeepingMetrics } from '../housekeeping/housekeeping-metrics.js';
import { Runtime } from '../runtime/runtime.js';
import { InstanceFailures } from './instance-failures.js';
import { InstanceLimits } from './instance-limits.js';
import { InstanceTokens } from './instance-tokens.js';
import type { Instance } from './instance.entity.js';
import { InstanceRepository } from './instance.repository.js';

/** The reconciler's steps that lead to `starting`. */
@Injectable()
export class InstanceLauncher {
  constructor(
    private readonly database: Database,
    private readonly instances: InstanceRepository,
    private readonly limits: InstanceLimits,
    private readonly failures: InstanceFailures,
    private readonly runtime: Runtime,
    private readonly tokens: InstanceTokens,
    private readonly addresses: Addresses,
    private readonly metrics: HousekeepingMetrics,
    private readonly clock: Clock,
  ) {}

  /** Ends an instance's wait once its snapshot is ready, or never will be. */
  async followSnapshot(id: number): Promise<void> {
    const instance = await this.instances.find(id);
    if (instance?.status !== 'waiting_for_snapshot') return;
    if (instance.snapshot_status === 'ready') {
      await this.admit(id).catch((error) => {
        if (!(error instanceof AppError) || error instanceof UnavailableError) throw error;
        return this.failures.fail(instance, 'STARTUP_FAILED', error.message);
      });
    } else if (instance.snapshot_status === 'failed' || instance.snapshot_status === 'cancelled') {
      const cause = instance.snapshot_error ?? 'It was cancelled.';
      const message = `Snapshot ${instance.snapshot_id} failed. ${cause}`;
      await this.failures.fail(instance, 'DATA_LOAD_ERROR', message);
    }
  }

  /**
   * Call it with the row locked. Also for an instance that waits for its snapshot, so that start
   * and export overlap.
   */
  async launch(instance: Instance): Promise<void> {
    const { id, slug, status, cpu_cores, memory_gb } = instance;
    try {
      await this.runtime.start({
        instanceId: id,
        slug,
        wrapperType: instance.wrapper_type,
        token: this.tokens.of(id),
        controlPlaneUrl: this.addresses.forWrappers(),
        size: { cpu_cores, memory_gb },
      });
    } catch (error) {
      if (error instanceof UnavailableError) throw error;
      const message = `Could not start it: ${messageOf(error)}`;
      return this.failures.fail(instance, 'STARTUP_FAILED', message);
    }
    if (status === 'running') {
      this.metrics.missingWrappers.inc();
      const details = { results_lost: this.runtime.isConfined };
      await this.instances.addEvent(instance, 'restarted', details, this.clock.now());
    }
    if (status !== 'waiting_for_snapshot') await this.instances.update({ id }, this.starting());
  }

  /** Only now is the graph's size known, so the owner's memory limit is checked again. */
  private admit(id: number): Promise<void> {
    return this.database.transaction(async () => {
      await this.limits.lock();
      const instance = await this.instances.lock(id);
      if (instance?.status !== 'waiting_for_snapshot') return;
      const memory_gb = await this.limits.memoryGbFor(instance);
      await this.limits.requireMemory(instance.owner_username, memory_gb - instance.memory_gb);
      // The early wrapper holds nothing yet, and a new one can go to a node with room for it.
      if (this.runtime.isConfined && memory_gb !== instance.memory_gb) {
        await this.runtime.remove(instance.slug);
      }
      await this.instances.update({ id }, { ...this.starting(), memory_gb });
    });
  }

  private starting(): Partial<Instance> {
    const now = this.clock.now();
    const state = { status: 'starting', phase: 'pod_scheduled', wrapper_url: null } as const;
    return { ...state, progressed_at: now, updated_at: now };
  }
}
