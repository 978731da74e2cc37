import type {
  CopyMappingDto,
  CreateMappingDto,
  MappingDto,
  UpdateMappingDto,
} from '@graph-olap/contracts';
import { DependentsError, NotFoundError } from '@graph-olap/domain';
import type { RowRules } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { AuditLog } from '../audit/audit-log.js';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { Idempotency } from '../idempotency/idempotency.js';
import type { RequestKey } from '../idempotency/idempotency.js';
import { ResourceService } from '../resources/resource.service.js';
import type { NewResource } from '../resources/resource.service.js';
import { SnapshotFiles } from '../snapshots/snapshot-files.js';
import { SnapshotRepository } from '../snapshots/snapshot.repository.js';
import type { Caller } from '../users/user.entity.js';
import { MappingHistoryService } from './mapping-history.service.js';
import { MappingValidator } from './mapping-validator.js';
import type { CheckedDefinitions } from './mapping-validator.js';
import { MappingRepository } from './mapping.repository.js';

type VersionContent = CheckedDefinitions & RowRules;

const EMPTY_CONTENT: VersionContent = {
  node_definitions: [],
  edge_definitions: [],
  warnings: [],
  on_invalid_rows: 'skip',
  on_duplicate_key: 'fail',
};

@Injectable()
export class MappingService {
  constructor(
    private readonly database: Database,
    private readonly mappings: MappingRepository,
    private readonly history: MappingHistoryService,
    private readonly validator: MappingValidator,
    private readonly resources: ResourceService,
    private readonly snapshots: SnapshotRepository,
    private readonly files: SnapshotFiles,
    private readonly idempotency: Idempotency,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  create(caller: Caller, request: CreateMappingDto, key?: RequestKey): Promise<MappingDto> {
    return this.idempotency.once(caller, key, async () => {
      const mapping = await this.resources.draft(caller, 'mapping', request);
      const content = await this.merged(caller, EMPTY_CONTENT, request);
      return () => this.insert(caller, mapping, content, {});
    });
  }

  copy(caller: Caller, id: number, request: CopyMappingDto, key?: RequestKey): Promise<MappingDto> {
    return this.idempotency.once(caller, key, async () => {
      const source = await this.history.current(caller, id);
      const prefixed = `Copy of ${source.name}`;
      const name = request.name ?? ([...prefixed].length <= 255 ? prefixed : source.name);
      const mapping = await this.resources.draft(caller, 'mapping', { ...source, name });
      // What the source has cleared stays cleared, and does not fall back to the defaults.
      mapping.inactivity_timeout = source.inactivity_timeout;
      if (source.ttl === null) Object.assign(mapping, { ttl: null, expires_at: null });
      return () => this.insert(caller, mapping, source, { copied_from: id });
    });
  }

  async update(caller: Caller, id: number, request: UpdateMappingDto): Promise<MappingDto> {
    await this.resources.owned(caller, 'mapping', id);
    const current = await this.history.current(caller, id);
    const { node_definitions, edge_definitions, on_invalid_rows, on_duplicate_key } = request;
    const isNewVersion =
      node_definitions ?? edge_definitions ?? on_invalid_rows ?? on_duplicate_key;
    const content = isNewVersion && (await this.merged(caller, current, request));

    const updated = await this.database.transaction(async () => {
      if (content) {
        if (!(await this.mappings.advanceVersion(id, current.current_version))) return undefined;
        const version = current.current_version + 1;
        await this.insertVersion(caller, id, version, content, request.change_description);
        await this.audit.record(caller, 'add_version', { type: 'mapping', id }, { version });
      }
      // Clients send null for what they leave alone; only the lifecycle route takes it to clear.
      await this.resources.update(caller, 'mapping', id, {
        ...request,
        ttl: request.ttl ?? undefined,
        inactivity_timeout: request.inactivity_timeout ?? undefined,
      });
      return this.history.current(caller, id);
    });
    // Another update got in first, so what carries over has changed: merge and check again.
    return updated ?? this.update(caller, id, request);
  }

  async delete(caller: Caller, id: number): Promise<void> {
    await this.resources.owned(caller, 'mapping', id);
    const snapshots = await this.database.transaction(async () => {
      if (!(await this.mappings.lock(id))) throw new NotFoundError('mapping', id);
      const { removed, remaining } = await this.snapshots.deleteUnusedAutomatic(id);
      if (remaining > 0) throw new DependentsError('mapping', id, 'snapshot', remaining);
      await this.mappings.delete(id);
      for (const snapshot of removed) {
        await this.audit.record(caller, 'delete', { type: 'snapshot', id: snapshot.id });
      }
      await this.audit.record(caller, 'delete', { type: 'mapping', id });
      return removed;
    });
    for (const snapshot of snapshots) await this.files.remove(snapshot);
  }

  private async merged(
    caller: Caller,
    base: VersionContent,
    request: CreateMappingDto | UpdateMappingDto,
  ): Promise<VersionContent> {
    const checked = await this.validator.check(caller, {
      node_definitions: request.node_definitions ?? base.node_definitions,
      edge_definitions: request.edge_definitions ?? base.edge_definitions,
    });
    return {
      ...checked,
      on_invalid_rows: request.on_invalid_rows ?? base.on_invalid_rows,
      on_duplicate_key: request.on_duplicate_key ?? base.on_duplicate_key,
    };
  }

  private async insert(
    caller: Caller,
    mapping: NewResource,
    content: VersionContent,
    details: object,
  ): Promise<MappingDto> {
    const id = await this.mappings.insert(mapping);
    await this.insertVersion(caller, id, 1, content, null);
    await this.audit.record(
      caller,
      'create',
      { type: 'mapping', id },
      { name: mapping.name, ...details },
    );
    return this.history.current(caller, id);
  }

  private insertVersion(
    caller: Caller,
    id: number,
    version: number,
    content: VersionContent,
    description: string | null,
  ): Promise<void> {
    return this.mappings.insertVersion({
      ...content,
      tenant: caller.tenant,
      mapping_id: id,
      version,
      change_description: description,
      created_at: this.clock.now(),
      created_by: caller.username,
    });
  }
}
