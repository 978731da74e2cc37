import type { InstanceEventDto, InstanceListQueryDto } from '@graph-olap/contracts';
import type { InstanceStatus, SnapshotStatus, Timestamp } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { inTenant } from '../database/conditions.js';
import { Database } from '../database/database.js';
import { readPage } from '../database/paging.js';
import type { Page, PageRequest } from '../database/paging.js';
import { isDue, listFilters, listOrder } from '../resources/resource-queries.js';
import { Instance } from './instance.entity.js';

export interface InstanceRow extends Instance {
  mapping_id: number;
  mapping_version: number;
  snapshot_name: string;
  snapshot_status: SnapshotStatus;
  snapshot_error: string | null;
  snapshot_ready_at: Timestamp | null;
}

export type InstanceFilter = Partial<InstanceListQueryDto> & PageRequest & { mapping_id?: number };

export interface Usage {
  own_count: number;
  own_memory_gb: number;
  tenant_count: number;
  cluster_count: number;
}

function withSnapshot(source = 'instances t'): string {
  return `
    SELECT t.*, s.mapping_id, s.mapping_version, s.name AS snapshot_name,
      s.status AS snapshot_status, s.error_message AS snapshot_error, s.ready_at AS snapshot_ready_at
    FROM ${source} JOIN snapshots s ON s.id = t.snapshot_id`;
}

/** One that is still being built is not idle, however long that takes. */
const IS_DUE = isDue(
  `CASE WHEN status = 'running' THEN last_activity_at
        WHEN status = 'failed' THEN updated_at
        WHEN started_at IS NOT NULL THEN last_activity_at END`,
);

@Injectable()
export class InstanceRepository {
  constructor(private readonly database: Database) {}

  find(id: number): Promise<InstanceRow | undefined> {
    return this.database.row(`${withSnapshot()} WHERE t.id = $1`, [id]);
  }

  findBySlug(slug: string): Promise<Instance | undefined> {
    return this.database.row('SELECT * FROM instances WHERE slug = $1', [slug]);
  }

  lock(id: number): Promise<InstanceRow | undefined> {
    return this.database.row(`${withSnapshot()} WHERE t.id = $1 FOR NO KEY UPDATE OF t`, [id]);
  }

  list(tenant: string, query: InstanceFilter): Promise<Page<InstanceRow>> {
    const where = listFilters(tenant, query)
      .and('snapshot_id = ?', query.snapshot_id)
      .and('snapshot_id IN (SELECT id FROM snapshots WHERE mapping_id = ?)', query.mapping_id)
      .and('status = ?', query.status);
    const orderBy = listOrder(query, 'started_at');
    return readPage(
      this.database,
      { table: 'instances', where, orderBy, select: withSnapshot },
      query,
    );
  }

  withStatus(...statuses: InstanceStatus[]): Promise<Instance[]> {
    const sql = 'SELECT * FROM instances WHERE status = ANY($1) ORDER BY id';
    return this.database.rows(sql, [statuses]);
  }

  /** Of every tenant, whoever asks: a wrapper whose slug is missing here gets removed. */
  async allSlugs(): Promise<Set<string>> {
    const rows = await this.database.asPlatform(() =>
      this.database.rows<{ slug: string }>('SELECT slug FROM instances'),
    );
    return new Set(rows.map(({ slug }) => slug));
  }

  waitingFor(snapshotId: number): Promise<Instance[]> {
    const sql = `SELECT * FROM instances WHERE snapshot_id = $1 AND status = 'waiting_for_snapshot'`;
    return this.database.rows(sql, [snapshotId]);
  }

  /** Counts across tenants, since they share the cluster. */
  async usage(owner: string, tenant?: string): Promise<Usage> {
    const [usage] = await this.database.asPlatform(() =>
      this.database.rows<Usage>(
        `SELECT count(*) AS cluster_count, count(*) FILTER (WHERE owner_username = $1) AS own_count,
         count(*) FILTER (WHERE tenant = $2) AS tenant_count,
         coalesce(sum(memory_gb) FILTER (WHERE owner_username = $1), 0) AS own_memory_gb
       FROM instances WHERE status IN ('waiting_for_snapshot', 'starting', 'running')`,
        [owner, tenant],
      ),
    );
    return usage;
  }

  async insert(instance: Partial<Instance>): Promise<number> {
    const [id] = await this.database.insert(Instance, instance);
    return id;
  }

  /** Put the state being left in `where`; the answer is whether the row was still in it. */
  update(where: Partial<Instance>, changes: Partial<Instance>): Promise<boolean> {
    return this.database.update(Instance, where, changes);
  }

  delete(id: number): Promise<boolean> {
    return this.database.any('DELETE FROM instances WHERE id = $1 RETURNING id', [id]);
  }

  hasDue(now: Timestamp): Promise<boolean> {
    return this.database.any(`SELECT FROM instances WHERE ${IS_DUE} LIMIT 1`, [now]);
  }

  markDueAsStopping(now: Timestamp): Promise<Instance[]> {
    return this.database.rows(
      `UPDATE instances SET status = 'stopping', updated_at = $1
       WHERE status <> 'stopping' AND ${IS_DUE} RETURNING *`,
      [now],
    );
  }

  async addEvent(instance: Instance, type: string, details: object, now: Timestamp): Promise<void> {
    await this.database.rows(
      `INSERT INTO instance_events (tenant, instance_id, event_type, details, created_at)
       SELECT tenant, id, $2, $3, $4 FROM instances WHERE id = $1`,
      [instance.id, type, JSON.stringify(details), now],
    );
  }

  events(tenant: string, id: number, page: PageRequest): Promise<Page<InstanceEventDto>> {
    const where = inTenant(tenant).and('instance_id = ?', id);
    return readPage(this.database, { table: 'instance_events', where, orderBy: 't.id DESC' }, page);
  }
}
