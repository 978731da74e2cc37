import type { SnapshotDto, SnapshotListQueryDto } from '@graph-olap/contracts';
import type { Timestamp } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { readPage } from '../database/paging.js';
import type { Page, PageRequest } from '../database/paging.js';
import { HAVE_OUTCOME } from '../export-jobs/export-job.repository.js';
import type { MappingVersion } from '../mappings/mapping.entity.js';
import { isDue, listFilters, listOrder } from '../resources/resource-queries.js';
import { Snapshot } from './snapshot.entity.js';
import type { SnapshotKey } from './snapshot.entity.js';

export type SnapshotRow = Snapshot & Pick<SnapshotDto, 'progress'>;
export type SnapshotFilter = Partial<SnapshotListQueryDto> & PageRequest;

const IS_UNUSED = 'NOT EXISTS (SELECT FROM instances WHERE snapshot_id = s.id)';

function withProgress(source: string): string {
  return `
    SELECT t.*, (
      SELECT json_build_object(
        'jobs_total', count(*), 'jobs_completed', count(*) FILTER (WHERE status = 'completed'))
      FROM export_jobs WHERE snapshot_id = t.id) AS progress
    FROM ${source}`;
}

@Injectable()
export class SnapshotRepository {
  constructor(private readonly database: Database) {}

  find(tenant: string, id: number): Promise<SnapshotRow | undefined> {
    const sql = `${withProgress('snapshots t')} WHERE t.tenant = $1 AND t.id = $2`;
    return this.database.row(sql, [tenant, id]);
  }

  lock(id: number): Promise<Snapshot | undefined> {
    return this.database.row('SELECT * FROM snapshots WHERE id = $1 FOR UPDATE', [id]);
  }

  list(tenant: string, query: SnapshotFilter): Promise<Page<SnapshotRow>> {
    const where = listFilters(tenant, query)
      .and('mapping_id = ?', query.mapping_id)
      .and('mapping_version = ?::bigint', query.mapping_version)
      .and('status = ?', query.status);
    const orderBy = listOrder(query, 'size_bytes');
    return readPage(
      this.database,
      { table: 'snapshots', where, orderBy, select: withProgress },
      query,
    );
  }

  /** Age counts from creation, since the data was read no earlier than that. */
  async newestReady(
    version: MappingVersion,
    maxAge: string,
    now: Timestamp,
  ): Promise<number | undefined> {
    const row = await this.database.row<{ id: number }>(
      `SELECT id FROM snapshots
       WHERE mapping_id = $1 AND mapping_version = $2 AND status = 'ready'
         AND $3::timestamptz - created_at <= $4::interval
       ORDER BY created_at DESC, id DESC LIMIT 1`,
      [version.mapping_id, version.version, now, maxAge],
    );
    return row?.id;
  }

  async insert(snapshot: Partial<Snapshot>): Promise<number> {
    const [id] = await this.database.insert(Snapshot, snapshot);
    return id;
  }

  update(where: Partial<Snapshot>, changes: Partial<Snapshot>): Promise<boolean> {
    return this.database.update(Snapshot, where, changes);
  }

  async markCreating(id: number, now: Timestamp): Promise<void> {
    await this.database.rows(
      `UPDATE snapshots SET status = 'creating', updated_at = $2 WHERE id = $1 AND status = 'pending'`,
      [id, now],
    );
  }

  /**
   * Snapshots whose jobs have ended while their own status does not yet say so. Not a join, which
   * on stale statistics reads every finished job.
   */
  async idsToSettle(): Promise<number[]> {
    const rows = await this.database.rows<{ id: number }>(
      `SELECT id FROM snapshots s WHERE status IN ('pending', 'creating')
       AND (SELECT ${HAVE_OUTCOME} FROM export_jobs WHERE snapshot_id = s.id)`,
    );
    return rows.map(({ id }) => id);
  }

  countInstances(id: number): Promise<number> {
    return this.database.value('SELECT count(*) FROM instances WHERE snapshot_id = $1', [id]);
  }

  async delete(id: number): Promise<void> {
    await this.database.rows('DELETE FROM snapshots WHERE id = $1', [id]);
  }

  async deleteUnusedAutomatic(
    mappingId: number,
  ): Promise<{ removed: SnapshotKey[]; remaining: number }> {
    // Locked first, so that the next statement sees any instance that was being created.
    const all = await this.database.rows(
      'SELECT id FROM snapshots WHERE mapping_id = $1 ORDER BY id FOR UPDATE',
      [mappingId],
    );
    const removed = await this.database.rows<SnapshotKey>(
      `DELETE FROM snapshots s WHERE mapping_id = $1 AND auto_created AND ${IS_UNUSED}
       RETURNING id, tenant`,
      [mappingId],
    );
    return { removed, remaining: all.length - removed.length };
  }

  deleteDue(now: Timestamp): Promise<SnapshotKey[]> {
    return this.database.rows(
      `DELETE FROM snapshots WHERE id IN (
         SELECT id FROM snapshots s
         WHERE ${isDue('greatest(created_at, ready_at, last_used_at)')} AND ${IS_UNUSED}
         FOR UPDATE SKIP LOCKED)
       RETURNING id, tenant`,
      [now],
    );
  }

  async existing(ids: number[]): Promise<Set<number>> {
    const sql = 'SELECT id FROM snapshots WHERE id = ANY ($1)';
    const rows = await this.database.rows<{ id: number }>(sql, [ids]);
    return new Set(rows.map(({ id }) => id));
  }
}
