import type {
  MappingDiffDto,
  MappingDto,
  MappingTreeDto,
  TreeQueryDto,
  VersionsQueryDto,
} from '@graph-olap/contracts';
import { AppError, diffDefinitions, NotFoundError, ValidationError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import type { Page } from '../database/paging.js';
import type { Caller } from '../users/user.entity.js';
import type { MappingVersion } from './mapping.entity.js';
import { MappingRepository } from './mapping.repository.js';

/** Reads a mapping as it is and as it was. */
@Injectable()
export class MappingHistoryService {
  constructor(private readonly mappings: MappingRepository) {}

  async current(caller: Caller, id: number): Promise<MappingDto> {
    const mapping = await this.mappings.find(caller.tenant, id);
    if (!mapping) throw new NotFoundError('mapping', id);
    return mapping;
  }

  /** Without a number, the current version. */
  async version(caller: Caller, id: number, number?: number | null): Promise<MappingVersion> {
    const latest = (await this.current(caller, id)).current_version;
    const version = await this.mappings.findVersion(id, number ?? latest);
    if (version) return version;
    throw new AppError(
      'MAPPING_VERSION_NOT_FOUND',
      `Version ${number ?? latest} of mapping ${id} not found; the latest is ${latest}.`,
      { mapping_id: id, version: number ?? latest, latest_version: latest },
    );
  }

  async versions(
    caller: Caller,
    id: number,
    query: VersionsQueryDto,
  ): Promise<Page<MappingVersion>> {
    const { current_version } = await this.current(caller, id);
    const page = { offset: query.offset, limit: query.limit ?? current_version };
    return this.mappings.listVersions(caller.tenant, id, page);
  }

  async diff(caller: Caller, id: number, from: number, to: number): Promise<MappingDiffDto> {
    if (from === to) {
      throw new ValidationError('cannot diff a version with itself; name two different versions.', {
        field: 'to_version',
      });
    }
    const before = await this.version(caller, id, from);
    const after = await this.version(caller, id, to);
    return {
      mapping_id: id,
      from_version: from,
      to_version: to,
      ...diffDefinitions(before, after),
    };
  }

  async tree(caller: Caller, id: number, query: TreeQueryDto): Promise<MappingTreeDto> {
    const mapping = await this.current(caller, id);
    const page = { offset: 0, limit: mapping.current_version };
    const { items: versions } = await this.mappings.listVersions(caller.tenant, id, page);
    const snapshots = (await this.mappings.snapshotsWithInstances(id))
      .filter(({ status }) => status === (query.status ?? status))
      .map((snapshot) => (query.include_instances ? snapshot : { ...snapshot, instances: [] }));
    return {
      ...mapping,
      totals: {
        version_count: versions.length,
        snapshot_count: snapshots.length,
        instance_count: snapshots.reduce((sum, { instance_count }) => sum + instance_count, 0),
      },
      versions: versions.map((version) => {
        const own = snapshots.filter(({ mapping_version }) => mapping_version === version.version);
        return { ...version, snapshot_count: own.length, snapshots: own };
      }),
    };
  }
}
