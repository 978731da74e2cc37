import type { JobStatus, SnapshotStatus, Timestamp } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { inTenant } from '../database/conditions.js';
import { Database } from '../database/database.js';
import type { Caller } from '../users/user.entity.js';
import { ExportJob } from './export-job.entity.js';
import type { ExportedTable } from './export-job.entity.js';

export type NewJob = Pick<ExportJob, 'entity_type' | 'entity_name' | 'sql' | 'columns'>;

export interface Attempt {
  id: number;
  lease: string;
}

export type Claim = ExportJob & { snapshot_status: SnapshotStatus };

export interface JobFilter {
  status?: JobStatus;
  owner?: string;
  limit: number;
}

const MAX_ATTEMPTS = 3;

/** Of a snapshot's jobs: all have completed, or one has failed. */
export const HAVE_OUTCOME = `bool_and(status = 'completed') OR bool_or(status = 'failed')`;

/** Jobs `$1` that attempt `$2` still holds. Every step of a worker is guarded by this. */
const HELD = `id = $1 AND lease = $2 AND status = 'claimed'`;

/** Ends an attempt: back to the queue, after 1 s and then 2 s, or failed for good. */
function endAttempt(now: string, message: string, mayRetry: string): string {
  const retries = `${mayRetry} AND attempts < ${MAX_ATTEMPTS}`;
  return `
    status = CASE WHEN ${retries} THEN 'pending' ELSE 'failed' END,
    failed_at = CASE WHEN ${retries} THEN NULL ELSE ${now}::timestamptz END,
    available_at = ${now}::timestamptz + attempts * interval '1 second',
    error_message = ${message}, lease = NULL, lease_expires_at = NULL`;
}

/** The queue. Each change of state is one statement. */
@Injectable()
export class ExportJobRepository {
  constructor(private readonly database: Database) {}

  async enqueue(caller: Caller, snapshotId: number, jobs: NewJob[], now: Timestamp): Promise<void> {
    const shared = {
      tenant: caller.tenant,
      requested_by: caller.username,
      use_case_id: caller.useCaseId ?? null,
      snapshot_id: snapshotId,
      available_at: now,
      created_at: now,
    };
    await this.database.insert<ExportJob>(ExportJob, ...jobs.map((job) => ({ ...job, ...shared })));
  }

  /** Also notes that the worker is alive. Migration 0006 has the function, and the tenants' turns. */
  claim(worker: string, limit: number, now: Timestamp, until: Timestamp): Promise<Claim[]> {
    return this.database.rows(
      'SELECT (job).*, snapshot_status FROM claim_export_jobs($1, $2, $3, $4) ORDER BY id',
      [worker, limit, now, until],
    );
  }

  renew({ id, lease }: Attempt, until: Timestamp): Promise<ExportJob | undefined> {
    const sql = `UPDATE export_jobs SET lease_expires_at = $3 WHERE ${HELD} RETURNING *`;
    return this.database.row(sql, [id, lease, until]);
  }

  release({ id, lease }: Attempt): Promise<ExportJob | undefined> {
    return this.database.row(
      `UPDATE export_jobs
       SET status = 'pending', attempts = attempts - 1, lease = NULL, lease_expires_at = NULL
       WHERE ${HELD} RETURNING *`,
      [id, lease],
    );
  }

  /** A repeat by the same attempt succeeds, since the worker may have missed the first answer. */
  complete(
    { id, lease }: Attempt,
    table: ExportedTable,
    now: Timestamp,
  ): Promise<ExportJob | undefined> {
    return this.database.row(
      `UPDATE export_jobs
       SET status = 'completed', result = $3, row_count = $4, error_message = NULL,
         completed_at = coalesce(completed_at, $5), lease_expires_at = NULL
       WHERE id = $1 AND lease = $2 AND status IN ('claimed', 'completed') RETURNING *`,
      [id, lease, JSON.stringify(table), table.row_count, now],
    );
  }

  fail(
    { id, lease }: Attempt,
    message: string,
    retryable: boolean,
    now: Timestamp,
  ): Promise<ExportJob | undefined> {
    return this.database.row(
      `UPDATE export_jobs SET ${endAttempt('$3', '$4', '$5')} WHERE ${HELD} RETURNING *`,
      [id, lease, now, message, retryable],
    );
  }

  endLostLeases(now: Timestamp): Promise<ExportJob[]> {
    return this.database.rows(
      `UPDATE export_jobs SET ${endAttempt('$1', '$2', 'true')}
       WHERE status = 'claimed' AND lease_expires_at < $1 RETURNING *`,
      [now, 'the worker stopped answering; it may have run out of memory or been killed'],
    );
  }

  failClaimedBefore(earliest: Timestamp, message: string, now: Timestamp): Promise<ExportJob[]> {
    return this.database.rows(
      `UPDATE export_jobs SET ${endAttempt('$1', '$2', 'false')}
       WHERE status = 'claimed' AND claimed_at < $3 RETURNING *`,
      [now, message, earliest],
    );
  }

  async requeueFailed(snapshotId: number, now: Timestamp): Promise<void> {
    await this.database.rows(
      `UPDATE export_jobs
       SET status = 'pending', attempts = 0, available_at = $2, error_message = NULL, failed_at = NULL
       WHERE snapshot_id = $1 AND status = 'failed'`,
      [snapshotId, now],
    );
  }

  /** In the order of the definitions: nodes, then edges. */
  ofSnapshot(snapshotId: number): Promise<ExportJob[]> {
    const sql = 'SELECT * FROM export_jobs WHERE snapshot_id = $1 ORDER BY id';
    return this.database.rows(sql, [snapshotId]);
  }

  haveOutcome(snapshotId: number): Promise<boolean> {
    const sql = `SELECT FROM export_jobs WHERE snapshot_id = $1 HAVING ${HAVE_OUTCOME}`;
    return this.database.any(sql, [snapshotId]);
  }

  newest(tenant: string, { status, owner, limit }: JobFilter): Promise<ExportJob[]> {
    const where = inTenant(tenant)
      .and('status = ?', status)
      .and('snapshot_id IN (SELECT id FROM snapshots WHERE owner_username = ?)', owner);
    const parameters = [...where.parameters, limit];
    return this.database.rows(
      `SELECT * FROM export_jobs WHERE ${where.sql} ORDER BY id DESC LIMIT $${parameters.length}`,
      parameters,
    );
  }

  /** The attempts whose files are wanted: running ones and completed ones. */
  async liveLeases(snapshotIds: number[]): Promise<Set<string>> {
    const sql = 'SELECT lease FROM export_jobs WHERE snapshot_id = ANY ($1) AND lease IS NOT NULL';
    const rows = await this.database.rows<{ lease: string }>(sql, [snapshotIds]);
    return new Set(rows.map(({ lease }) => lease));
  }

  countPending(): Promise<number> {
    return this.database.value(`SELECT count(*) FROM export_jobs WHERE status = 'pending'`);
  }
}
