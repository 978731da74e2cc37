import type {
  BulkDeleteDto,
  BulkDeleteResultDto,
  BulkErrorDto,
  BulkFiltersDto,
} from '@graph-olap/contracts';
import { messageOf, RESOURCE_TYPES, ValidationError } from '@graph-olap/domain';
import type { ResourceType } from '@graph-olap/domain';
import type { Deleted } from '@graph-olap/storage';
import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { AuditLog } from '../audit/audit-log.js';
import { Clock } from '../clock.js';
import { InstanceService } from '../instances/instance.service.js';
import { MappingService } from '../mappings/mapping.service.js';
import { ResourceRepository } from '../resources/resource.repository.js';
import { ResultService } from '../results/result.service.js';
import { SnapshotService } from '../snapshots/snapshot.service.js';
import type { Caller } from '../users/user.entity.js';

const FILTERS = ['name_prefix', 'created_by', 'older_than_hours', 'status'];
const MAX_MATCHES = 100;
const DELETIONS_AT_ONCE = 4;

export interface Deletions {
  deletedIds: number[];
  errors: BulkErrorDto[];
  files: Deleted;
}

function resourceTypeOf(text: string): ResourceType {
  const type = RESOURCE_TYPES.find((candidate) => candidate === text);
  if (type) return type;
  const problem = `invalid resource_type; it must be one of: ${RESOURCE_TYPES.join(', ')}.`;
  throw new ValidationError(problem, { field: 'resource_type' }, 422);
}

/** Unknown fields are ignored elsewhere, but a misspelt filter would delete more than was meant. */
function checkFilters(type: ResourceType, filters: BulkFiltersDto, sentNames: string[]): void {
  const refuse = (problem: string): never => {
    throw new ValidationError(problem, { field: 'filters', available_filters: FILTERS });
  };
  const unknown = sentNames.find((name) => !FILTERS.includes(name));
  if (unknown !== undefined) refuse(`unknown filter '${unknown}'; use ${FILTERS.join(', ')}.`);
  if (Object.values(filters).every((value) => value === null)) {
    refuse('at least one filter is required, so that nothing is deleted by accident.');
  }
  const hasStatus = type === 'instance' || type === 'snapshot';
  if (filters.status && !hasStatus) refuse(`${type}s have no status to filter by.`);
}

function checkMatchCount(count: number, { expected_count, dry_run }: BulkDeleteDto): void {
  if (count > MAX_MATCHES) {
    throw new ValidationError(
      `${count} resources match and the limit is ${MAX_MATCHES}; use a narrower filter.`,
      { matched_count: count, max_allowed: MAX_MATCHES },
    );
  }
  if (!dry_run && count !== (expected_count ?? count)) {
    throw new ValidationError(
      `expected count mismatch: ${count} resources match, not ${expected_count}. Make a new dry run.`,
      { expected_count, actual_count: count },
    );
  }
}

@Injectable()
export class BulkDeleteService {
  constructor(
    private readonly resources: ResourceRepository,
    private readonly instances: InstanceService,
    private readonly snapshots: SnapshotService,
    private readonly mappings: MappingService,
    private readonly results: ResultService,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  async run(
    caller: Caller,
    request: BulkDeleteDto,
    sentFilters: string[],
  ): Promise<BulkDeleteResultDto> {
    const type = resourceTypeOf(request.resource_type);
    const filters = request.filters ?? {};
    checkFilters(type, filters, sentFilters);
    const ids = await this.resources.matchingIds(caller.tenant, type, filters, this.clock.now());
    checkMatchCount(ids.length, request);

    const dry_run = request.dry_run ?? false;
    if (!dry_run) {
      const details = { reason: request.reason, filters, matched_ids: ids };
      await this.audit.record(caller, 'bulk_delete', { type, id: '*' }, details);
    }
    const { deletedIds, errors } = await this.deleteEach(caller, type, dry_run ? [] : ids);
    return {
      dry_run,
      matched_count: ids.length,
      matched_ids: ids,
      deleted_count: deletedIds.length,
      deleted_ids: deletedIds,
      failed_ids: errors.map(({ resource_id }) => resource_id),
      errors,
    };
  }

  /** One failure does not stop the others. */
  async deleteEach(caller: Caller, type: ResourceType, ids: number[]): Promise<Deletions> {
    const service = {
      instance: this.instances,
      snapshot: this.snapshots,
      mapping: this.mappings,
      result: this.results,
    }[type];
    const files = { files: 0, bytes: 0 };
    const errors = new Map<number, string>();
    await pLimit(DELETIONS_AT_ONCE).map(ids, async (id) => {
      try {
        const deleted = await service.delete(caller, id);
        files.files += deleted?.files ?? 0;
        files.bytes += deleted?.bytes ?? 0;
      } catch (error) {
        errors.set(id, messageOf(error));
      }
    });
    return {
      deletedIds: ids.filter((id) => !errors.has(id)),
      errors: [...errors]
        .sort(([a], [b]) => a - b)
        .map(([resource_id, error]) => ({ resource_id, error })),
      files,
    };
  }
}
