import { randomUUID } from 'node:crypto';
import type { CreateInstanceDto, InstanceDto } from '@graph-olap/contracts';
import { InvalidStateError, NotFoundError, ValidationError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { AuditLog } from '../audit/audit-log.js';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { Idempotency } from '../idempotency/idempotency.js';
import type { RequestKey } from '../idempotency/idempotency.js';
import { MappingHistoryService } from '../mappings/mapping-history.service.js';
import { ResourceService } from '../resources/resource.service.js';
import { Runtime } from '../runtime/runtime.js';
import { SnapshotReader } from '../snapshots/snapshot-reader.js';
import { SnapshotRepository } from '../snapshots/snapshot.repository.js';
import { SnapshotService } from '../snapshots/snapshot.service.js';
import type { Caller } from '../users/user.entity.js';
import { InstanceLimits } from './instance-limits.js';
import { InstanceReader } from './instance-reader.js';
import { InstanceReconciler } from './instance-reconciler.js';
import { InstanceRepository } from './instance.repository.js';

/** The snapshot an instance is to load: one that is ready, or one that `store` creates. */
interface Source {
  isReady: boolean;
  store(): Promise<number>;
}

@Injectable()
export class InstanceService {
  constructor(
    private readonly database: Database,
    private readonly instances: InstanceRepository,
    private readonly reader: InstanceReader,
    private readonly limits: InstanceLimits,
    private readonly reconciler: InstanceReconciler,
    private readonly runtime: Runtime,
    private readonly snapshots: SnapshotRepository,
    private readonly snapshotReader: SnapshotReader,
    private readonly snapshotService: SnapshotService,
    private readonly history: MappingHistoryService,
    private readonly resources: ResourceService,
    private readonly idempotency: Idempotency,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  create(caller: Caller, request: CreateInstanceDto, key?: RequestKey): Promise<InstanceDto> {
    const wrapper_type = request.wrapper_type ?? 'ryugraph';
    return this.idempotency.once(caller, key, async () => {
      const obstacle = await this.runtime.whyUnavailable(wrapper_type);
      if (obstacle) throw new ValidationError(obstacle, { field: 'wrapper_type' });
      const draft = await this.resources.draft(caller, 'instance', request);
      const source = await this.sourceFor(caller, request);
      return async () => {
        await this.limits.lock();
        await this.limits.requireSlot(caller);
        const snapshot_id = await source.store();
        if (
          !(await this.snapshots.update({ id: snapshot_id }, { last_used_at: draft.created_at }))
        ) {
          throw new NotFoundError('snapshot', snapshot_id);
        }
        const cpu_cores = request.cpu_cores ?? 1;
        const memory_gb = await this.limits.memoryGbFor({ snapshot_id, cpu_cores, wrapper_type });
        await this.limits.requireMemory(caller.username, memory_gb);
        const id = await this.instances.insert({
          ...draft,
          snapshot_id,
          slug: randomUUID(),
          wrapper_type,
          status: source.isReady ? 'starting' : 'waiting_for_snapshot',
          phase: source.isReady ? 'pod_scheduled' : 'waiting_for_snapshot',
          progressed_at: draft.created_at,
          cpu_cores,
          memory_gb,
        });
        await this.audit.record(caller, 'create', { type: 'instance', id }, { snapshot_id });
        return this.reader.get(caller, id);
      };
    });
  }

  /** Marked first, so that if this replica dies half-way another finishes the job. */
  async delete(caller: Caller, id: number): Promise<void> {
    await this.resources.owned(caller, 'instance', id);
    await this.database.transaction(async () => {
      const changes = { status: 'stopping' as const, updated_at: this.clock.now() };
      if (!(await this.instances.update({ id }, changes))) throw new NotFoundError('instance', id);
      await this.audit.record(caller, 'delete', { type: 'instance', id });
    });
    await this.reconciler.reconcile(id);
  }

  private async sourceFor(caller: Caller, request: CreateInstanceDto): Promise<Source> {
    const { mapping_id, snapshot_id } = request;
    if (mapping_id != null && snapshot_id == null)
      return this.fromMapping(caller, mapping_id, request);
    if (snapshot_id != null && mapping_id == null) return this.fromSnapshot(caller, snapshot_id);
    throw new ValidationError('give exactly one of mapping_id and snapshot_id.', {
      field: 'mapping_id',
    });
  }

  private async fromSnapshot(caller: Caller, id: number): Promise<Source> {
    const { status } = await this.snapshotReader.get(caller, id);
    if (status === 'ready') return { isReady: true, store: async () => id };
    const remedy = status === 'failed' ? 'Retry it first' : 'Wait for it with ?wait=25';
    throw new InvalidStateError(
      `Snapshot ${id} is ${status}, not ready. ${remedy}.`,
      status,
      'ready',
    );
  }

  private async fromMapping(
    caller: Caller,
    id: number,
    request: CreateInstanceDto,
  ): Promise<Source> {
    const version = await this.history.version(caller, id, request.mapping_version);
    const maxAge = request.max_snapshot_age;
    const reusable =
      maxAge && (await this.snapshots.newestReady(version, maxAge, this.clock.now()));
    if (reusable) return { isReady: true, store: async () => reusable };

    const snapshot = { name: request.snapshot_name ?? request.name };
    const origin = { auto_created: true };
    const store = await this.snapshotService.prepare(caller, version, snapshot, origin);
    return { isReady: false, store };
  }
}
