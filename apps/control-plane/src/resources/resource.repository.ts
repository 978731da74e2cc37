import type { BulkFiltersDto } from '@graph-olap/contracts';
import { addSeconds } from '@graph-olap/domain';
import type { ResourceType, Timestamp } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { inTenant } from '../database/conditions.js';
import { Database } from '../database/database.js';
import { Instance } from '../instances/instance.entity.js';
import { Mapping } from '../mappings/mapping.entity.js';
import { Result } from '../results/result.entity.js';
import { Snapshot } from '../snapshots/snapshot.entity.js';
import type { Resource } from './resource.entity.js';

const ENTITIES = { mapping: Mapping, snapshot: Snapshot, instance: Instance, result: Result };
const TABLES = {
  mapping: 'mappings',
  snapshot: 'snapshots',
  instance: 'instances',
  result: 'results',
};

@Injectable()
export class ResourceRepository {
  constructor(private readonly database: Database) {}

  find(tenant: string, type: ResourceType, id: number): Promise<Resource | undefined> {
    const sql = `SELECT * FROM ${TABLES[type]} WHERE tenant = $1 AND id = $2`;
    return this.database.row(sql, [tenant, id]);
  }

  /** Whether the resource exists. If so, it cannot be deleted until the transaction ends. */
  hold(tenant: string, type: ResourceType, id: number): Promise<boolean> {
    const sql = `SELECT FROM ${TABLES[type]} WHERE tenant = $1 AND id = $2 FOR KEY SHARE`;
    return this.database.any(sql, [tenant, id]);
  }

  update(type: ResourceType, id: number, changes: Partial<Resource>): Promise<boolean> {
    return this.database.update<Resource>(ENTITIES[type], { id }, changes);
  }

  async matchingIds(
    tenant: string,
    type: ResourceType,
    filters: BulkFiltersDto,
    now: Timestamp,
  ): Promise<number[]> {
    const hours = filters.older_than_hours;
    const where = inTenant(tenant)
      .and('starts_with(name, ?)', filters.name_prefix)
      .and('owner_username = ?', filters.created_by)
      .and('created_at < ?', hours && addSeconds(now, -hours * 3600))
      .and('status = ?', filters.status);
    const sql = `SELECT id FROM ${TABLES[type]} WHERE ${where.sql} ORDER BY id`;
    const rows = await this.database.rows<{ id: number }>(sql, where.parameters);
    return rows.map(({ id }) => id);
  }
}
