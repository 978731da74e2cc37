import type {
  ListQueryDto,
  MappingDto,
  MappingSummaryDto,
  TreeSnapshotDto,
} from '@graph-olap/contracts';
import type { Timestamp } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { inTenant } from '../database/conditions.js';
import { Database } from '../database/database.js';
import { readPage } from '../database/paging.js';
import type { Page, PageRequest } from '../database/paging.js';
import { isDue, listFilters, listOrder } from '../resources/resource-queries.js';
import type { NewResource } from '../resources/resource.service.js';
import { Mapping, MappingVersion } from './mapping.entity.js';

function withCurrentVersion(source: string, moreColumns = ''): string {
  return `
    SELECT t.*, v.change_description, v.on_invalid_rows, v.on_duplicate_key, v.warnings,
      v.created_at AS version_created_at, v.created_by AS version_created_by,
      jsonb_array_length(v.node_definitions) AS node_count,
      jsonb_array_length(v.edge_definitions) AS edge_type_count,
      (SELECT count(*) FROM snapshots WHERE mapping_id = t.id) AS snapshot_count ${moreColumns}
    FROM ${source}, LATERAL (
      -- The LIMIT makes this a look-up for each row; a plain join reads all of a small table.
      SELECT * FROM mapping_versions WHERE mapping_id = t.id AND version = t.current_version LIMIT 1
    ) v`;
}

@Injectable()
export class MappingRepository {
  constructor(private readonly database: Database) {}

  find(tenant: string, id: number): Promise<MappingDto | undefined> {
    const select = withCurrentVersion('mappings t', ', v.node_definitions, v.edge_definitions');
    return this.database.row(`${select} WHERE t.tenant = $1 AND t.id = $2`, [tenant, id]);
  }

  async list(tenant: string, query: ListQueryDto): Promise<Page<MappingSummaryDto>> {
    const isNarrowed = query.search ?? query.created_after ?? query.created_before;
    const pageQuery = {
      table: 'mappings',
      where: listFilters(tenant, query),
      orderBy: listOrder(query, 'current_version'),
      select: withCurrentVersion,
      total: isNarrowed ? undefined : await this.countOf(tenant, query.owner),
    };
    return readPage(this.database, pageQuery, query);
  }

  async insert(mapping: NewResource): Promise<number> {
    const [id] = await this.database.insert(Mapping, { ...mapping, current_version: 1 });
    return id;
  }

  async insertVersion(version: MappingVersion): Promise<void> {
    await this.database.insert(MappingVersion, version);
  }

  /** False if the mapping is no longer at version `from`. */
  advanceVersion(id: number, from: number): Promise<boolean> {
    const changes = { current_version: from + 1 };
    return this.database.update(Mapping, { id, current_version: from }, changes);
  }

  findVersion(id: number, version: number): Promise<MappingVersion | undefined> {
    const sql = 'SELECT * FROM mapping_versions WHERE mapping_id = $1 AND version = $2::bigint';
    return this.database.row(sql, [id, version]);
  }

  listVersions(tenant: string, id: number, page: PageRequest): Promise<Page<MappingVersion>> {
    const where = inTenant(tenant).and('mapping_id = ?', id);
    const orderBy = 't.version DESC';
    return readPage(this.database, { table: 'mapping_versions', where, orderBy }, page);
  }

  /** Newest first, as are their instances. */
  snapshotsWithInstances(id: number): Promise<(TreeSnapshotDto & { mapping_version: number })[]> {
    return this.database.rows(
      `SELECT s.id, s.name, s.status, s.created_at, s.mapping_version, count(i.id) AS instance_count,
         coalesce(
           json_agg(json_build_object('id', i.id, 'name', i.name, 'status', i.status) ORDER BY i.id DESC)
             FILTER (WHERE i.id IS NOT NULL),
           '[]') AS instances
       FROM snapshots s LEFT JOIN instances i ON i.snapshot_id = s.id
       WHERE s.mapping_id = $1 GROUP BY s.id ORDER BY s.id DESC`,
      [id],
    );
  }

  /** False if it is gone. Otherwise it cannot be deleted until the transaction ends. */
  markUsed(id: number, now: Timestamp): Promise<boolean> {
    return this.database.update(Mapping, { id }, { last_used_at: now });
  }

  lock(id: number): Promise<boolean> {
    return this.database.any('SELECT FROM mappings WHERE id = $1 FOR UPDATE', [id]);
  }

  async delete(id: number): Promise<void> {
    await this.database.rows('DELETE FROM mappings WHERE id = $1', [id]);
  }

  deleteDue(now: Timestamp): Promise<Pick<Mapping, 'id' | 'tenant'>[]> {
    return this.database.rows(
      `DELETE FROM mappings WHERE id IN (
         SELECT id FROM mappings m
         WHERE ${isDue('greatest(updated_at, last_used_at)')}
           AND NOT EXISTS (SELECT FROM snapshots WHERE mapping_id = m.id)
         FOR UPDATE SKIP LOCKED)
       RETURNING id, tenant`,
      [now],
    );
  }

  private countOf(tenant: string, owner?: string): Promise<number> {
    const where = inTenant(tenant).and('owner_username = ?', owner);
    const sql = `SELECT coalesce(sum(count), 0)::bigint FROM mapping_counts WHERE ${where.sql}`;
    return this.database.value(sql, where.parameters);
  }
}
