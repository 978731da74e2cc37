import type { InstanceSizeDto } from '@graph-olap/contracts';
import { InvalidStateError, messageOf, NotFoundError, ValidationError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { AuditLog } from '../audit/audit-log.js';
import type { Author } from '../audit/audit-log.js';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { Settings } from '../settings.js';
import { InstanceLimits } from './instance-limits.js';
import type { Instance } from './instance.entity.js';
import { InstanceRepository } from './instance.repository.js';
import { WrapperClient } from './wrapper-client.js';

type SizeChange = { cpu_cores: number } | { memory_gb: number };

@Injectable()
export class InstanceResizer {
  constructor(
    private readonly database: Database,
    private readonly instances: InstanceRepository,
    private readonly limits: InstanceLimits,
    private readonly wrappers: WrapperClient,
    private readonly audit: AuditLog,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  /** The row changes first, to take up the room, and changes back if the wrapper cannot follow. */
  async resize(author: Author, id: number, change: SizeChange, trigger = 'manual'): Promise<void> {
    const before = await this.reserve(id, change);
    const old: InstanceSizeDto = { cpu_cores: before.cpu_cores, memory_gb: before.memory_gb };
    const wanted = { ...old, ...change };
    const details = { from: old, to: wanted, trigger };
    const isMemory = 'memory_gb' in change;
    try {
      await this.wrappers.resize(before, wanted);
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
