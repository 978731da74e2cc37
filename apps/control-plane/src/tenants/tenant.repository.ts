import type { Timestamp } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { DEFAULT_TENANT } from '../users/user.entity.js';
import { Tenant } from './tenant.entity.js';

export type Holdings = Record<
  'instances' | 'snapshots' | 'mappings' | 'results' | 'active_users',
  number
>;

/** The default tenant's schemas are those of /api/config/schemas, and are stored there. */
const LIVING_TENANTS = `
  SELECT name, description, warehouse_user, data_dir, max_instances, max_requests_per_minute,
    coalesce(config.value -> 'allowed_schemas', allowed_schemas) AS allowed_schemas,
    created_at, t.updated_at, deleted_at
  FROM tenants t LEFT JOIN config ON name = '${DEFAULT_TENANT}' AND key = 'schemas'
  WHERE deleted_at IS NULL`;

@Injectable()
export class TenantRepository {
  constructor(private readonly database: Database) {}

  find(name: string): Promise<Tenant | undefined> {
    return this.database.row(`${LIVING_TENANTS} AND name = $1`, [name]);
  }

  all(): Promise<Tenant[]> {
    return this.database.rows(`${LIVING_TENANTS} ORDER BY name`);
  }

  /** False if the name is taken. */
  insert(name: string, now: Timestamp): Promise<boolean> {
    return this.database.any(
      `INSERT INTO tenants (name, created_at, updated_at) VALUES ($1, $2, $2)
       ON CONFLICT DO NOTHING RETURNING name`,
      [name, now],
    );
  }

  async update(name: string, changes: Partial<Tenant>): Promise<void> {
    await this.database.update(Tenant, { name }, changes);
  }

  async holdings(name: string): Promise<Holdings> {
    const [holdings] = await this.database.rows<Holdings>(
      `SELECT (SELECT count(*) FROM instances WHERE tenant = $1) AS instances,
         (SELECT count(*) FROM snapshots WHERE tenant = $1) AS snapshots,
         (SELECT count(*) FROM mappings WHERE tenant = $1) AS mappings,
         (SELECT count(*) FROM results WHERE tenant = $1) AS results,
         (SELECT count(*) FROM users WHERE tenant = $1 AND is_active) AS active_users`,
      [name],
    );
    return holdings;
  }

  /** One that has had users keeps its row, so that no later tenant inherits their records. */
  async delete(name: string, now: Timestamp): Promise<void> {
    await this.update(name, { deleted_at: now });
    await this.database.rows(
      `DELETE FROM tenants WHERE name = $1
       AND NOT EXISTS (SELECT FROM users WHERE tenant = $1)
       AND NOT EXISTS (SELECT FROM audit_records WHERE tenant = $1)`,
      [name],
    );
  }
}
