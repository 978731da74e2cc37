import type { CreateResourceDto, CreateSnapshotDto, SnapshotDto } from '@graph-olap/contracts';
import {
  DependentsError,
  edgeColumns,
  InvalidStateError,
  NotFoundError,
  ValidationError,
} from '@graph-olap/domain';
import type { Definitions } from '@graph-olap/domain';
import type { Deleted } from '@graph-olap/storage';
import { Injectable } from '@nestjs/common';
import { AuditLog } from '../audit/audit-log.js';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { ExportJobRepository } from '../export-jobs/export-job.repository.js';
import type { NewJob } from '../export-jobs/export-job.repository.js';
import { Idempotency } from '../idempotency/idempotency.js';
import type { RequestKey } from '../idempotency/idempotency.js';
import { MappingHistoryService } from '../mappings/mapping-history.service.js';
import { MappingValidator } from '../mappings/mapping-validator.js';
import type { MappingVersion } from '../mappings/mapping.entity.js';
import { MappingRepository } from '../mappings/mapping.repository.js';
import { ResourceService } from '../resources/resource.service.js';
import type { Caller } from '../users/user.entity.js';
import { SnapshotFiles } from './snapshot-files.js';
import { SnapshotReader } from './snapshot-reader.js';
import type { Snapshot } from './snapshot.entity.js';
import { SnapshotRepository } from './snapshot.repository.js';

function jobsFor({ node_definitions: nodes, edge_definitions: edges }: Definitions): NewJob[] {
  const nodeJobs = nodes.map(({ label, sql, primary_key, properties }): NewJob => {
    return { entity_type: 'node', entity_name: label, sql, columns: [primary_key, ...properties] };
  });
  const edgeJobs = edges.map((edge): NewJob => {
    const columns = edgeColumns(edge, nodes);
    return { entity_type: 'edge', entity_name: edge.type, sql: edge.sql, columns };
  });
  return [...nodeJobs, ...edgeJobs];
}

@Injectable()
export class SnapshotService {
  constructor(
    private readonly database: Database,
    private readonly snapshots: SnapshotRepository,
    private readonly reader: SnapshotReader,
    private readonly files: SnapshotFiles,
    private readonly jobs: ExportJobRepository,
    private readonly mappings: MappingRepository,
    private readonly history: MappingHistoryService,
    private readonly validator: MappingValidator,
    private readonly resources: ResourceService,
    private readonly idempotency: Idempotency,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  create(caller: Caller, request: CreateSnapshotDto, key?: RequestKey): Promise<SnapshotDto> {
    const number = request.mapping_version ?? request.version;
    if (number !== (request.version ?? number)) {
      throw new ValidationError('version and mapping_version differ; give only one.', {
        field: 'version',
      });
    }
    return this.idempotency.once(caller, key, async () => {
      const version = await this.history.version(caller, request.mapping_id, number);
      const store = await this.prepare(caller, version, request, { auto_created: false });
      return async () => this.reader.get(caller, await store());
    });
  }

  /** Checks a snapshot, and returns the step that stores it with its jobs, in a transaction. */
  async prepare(
    caller: Caller,
    version: MappingVersion,
    request: CreateResourceDto,
    origin: Pick<Snapshot, 'auto_created'>,
  ): Promise<() => Promise<number>> {
    const draft = await this.resources.draft(caller, 'snapshot', request);
    await this.validator.checkForDrift(caller, version);
    const source = { mapping_id: version.mapping_id, mapping_version: version.version };
    return async () => {
      const now = this.clock.now();
      if (!(await this.mappings.markUsed(source.mapping_id, now))) {
        throw new NotFoundError('mapping', source.mapping_id);
      }
      const id = await this.snapshots.insert({ ...draft, ...source, ...origin, status: 'pending' });
      await this.jobs.enqueue(caller, id, jobsFor(version), now);
      await this.audit.record(caller, 'create', { type: 'snapshot', id }, source);
      return id;
    };
  }

  async retry(caller: Caller, id: number): Promise<SnapshotDto> {
    await this.resources.owned(caller, 'snapshot', id);
    return this.database.transaction(async () => {
      const { status } = await this.locked(id);
      if (status !== 'failed') {
        const message = `Snapshot ${id} is ${status}; only a failed one can be retried.`;
        throw new InvalidStateError(message, status, 'failed');
      }
      const now = this.clock.now();
      await this.jobs.requeueFailed(id, now);
      await this.snapshots.update(
        { id },
        { status: 'pending', error_message: null, updated_at: now },
      );
      await this.audit.record(caller, 'retry', { type: 'snapshot', id });
      return this.reader.get(caller, id);
    });
  }

  /** Its jobs go with it, so a worker's next lease renewal is refused and that export stops. */
  async delete(caller: Caller, id: number): Promise<Deleted> {
    const snapshot = await this.resources.owned(caller, 'snapshot', id);
    await this.database.transaction(async () => {
      await this.locked(id);
      const instances = await this.snapshots.countInstances(id);
      if (instances > 0) throw new DependentsError('snapshot', id, 'instance', instances);
      await this.snapshots.delete(id);
      await this.audit.record(caller, 'delete', { type: 'snapshot', id });
    });
    return this.files.remove(snapshot);
  }

  private async locked(id: number): Promise<Snapshot> {
    const snapshot = await this.snapshots.lock(id);
    if (!snapshot) throw new NotFoundError('snapshot', id);
    return snapshot;
  }
}
