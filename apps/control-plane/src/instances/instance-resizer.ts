import type { InstanceSizeDto } from '@graph-olap/contracts';
import { InvalidStateError, messageOf, NotFoundError, ValidationError } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { AuditLog } from '../audit/audit-log.js';
import type { Author } from '../audit/audit-log.js';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { Runtime } from '../runtime/runtime.js';
import { Settings } from '../settings.js';
import { InstanceLimits } from './instance-limits.js';
import type { Instance } from './instance.entity.js';
import { InstanceRepository } from './instance.repository.js';
import { WrapperClient } from './wrapper-client.js';

type SizeChange = { cpu_cores: number } | { memory_gb: number };

/** Each holds one database connection and needs a second. */
const RESIZES_AT_ONCE = 3;

@Injectable()
export class InstanceResizer {
  private readonly inTurn = pLimit(RESIZES_AT_ONCE);

  constructor(
    private readonly database: Database,
    private readonly instances: InstanceRepository,
    private readonly limits: InstanceLimits,
    private readonly runtime: Runtime,
    private readonly wrappers: WrapperClient,
    private readonly audit: AuditLog,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  /** One at a time for an instance, so that its row, its pod and its engine end up alike. */
  async resize(author: Author, id: number, change: SizeChange, trigger = 'manual'): Promise<void> {
    let hasRun = false;
    await this.inTurn(() =>
      this.database.exclusively(`resize:${id}`, () => {
        hasRun = true;
        return this.apply(author, id, change, trigger);
      }),
    );
    if (hasRun) return;
    const message = `Instance ${id} is being resized. Try again when that has finished.`;
    throw new InvalidStateError(message, 'resizing', 'running');
  }

  /** The row changes first, to take up the room, and changes back if the wrapper cannot follow. */
  private async apply(author: Author, id: number, change: SizeChange, trigger: string) {
    const before = await this.reserve(id, change);
    const old: InstanceSizeDto = { cpu_cores: before.cpu_cores, memory_gb: before.memory_gb };
    const wanted = { ...old, ...change };
    const details = { from: old, to: wanted, trigger };
    const isMemory = 'memory_gb' in change;
    try {
      await this.runtime.resize(before.slug, old, wanted);
      await this.resizeEngine(before, old, wanted);
    } catch (error) {
      const undo = isMemory ? { memory_gb: old.memory_gb } : { cpu_cores: old.cpu_cores };
      await this.instances.update({ id, ...change }, undo);
      const failure = { ...details, error: messageOf(error) };
      await this.instances.addEvent(before, 'resize_failed', failure, this.clock.now());
      throw error;
    }
    const now = this.clock.now();
    await this.instances.update({ id }, { resized_at: now, updated_at: now });
    await this.instances.addEvent(
      before,
      isMemory ? 'memory_upgraded' : 'cpu_updated',
      details,
      now,
    );
    await this.audit.record(author, 'resize', { type: 'instance', id }, details);
  }

  /** If the engine cannot follow, its wrapper gives the room back, unless another has its place. */
  private async resizeEngine(instance: Instance, old: InstanceSizeDto, wanted: InstanceSizeDto) {
    try {
      await this.wrappers.resize(instance, wanted);
    } catch (error) {
      const current = await this.instances.find(instance.id);
      if (current?.wrapper_url === instance.wrapper_url) {
        await this.runtime
          .resize(instance.slug, wanted, old)
          .catch((failure) => log.warn({ instance_id: instance.id }, messageOf(failure)));
      }
      throw error;
    }
  }

  private reserve(id: number, change: SizeChange): Promise<Instance> {
    return this.database.transaction(async () => {
      await this.limits.lock();
      const instance = await this.instances.lock(id);
      if (!instance) throw new NotFoundError('instance', id);
      if (instance.status !== 'running') {
        const message = `Instance ${id} is ${instance.status}; only a running one can be resized.`;
        throw new InvalidStateError(message, instance.status, 'running');
      }
      if ('memory_gb' in change) await this.checkMemory(instance, change.memory_gb);
      await this.instances.update({ id }, change);
      return instance;
    });
  }

  private async checkMemory({ memory_gb: current, owner_username }: Instance, wanted: number) {
    if (wanted < current) {
      const message = `Memory cannot decrease from ${current} GB. Start a new instance instead.`;
      throw new InvalidStateError(message, `${current} GB`, `at most ${wanted} GB`);
    }
    const { maxMemoryGb } = this.settings;
    if (wanted > maxMemoryGb) {
      throw new ValidationError(
        `memory_gb is over the limit of ${maxMemoryGb} (GRAPH_OLAP_SIZING_MAX_MEMORY_GB).`,
        { field: 'memory_gb' },
      );
    }
    await this.limits.requireMemory(owner_username, wanted - current);
  }
}
