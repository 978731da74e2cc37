import { SCHEDULED_JOB_NAMES } from '@graph-olap/contracts';
import type { ScheduledJobName } from '@graph-olap/contracts';
import type { Timestamp } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';

export interface JobRecord {
  name: ScheduledJobName;
  last_started_at: Timestamp | null;
  last_success_at: Timestamp | null;
  last_failure_at: Timestamp | null;
  last_error: string | null;
  consecutive_failures: number;
  last_triggered_at: Timestamp | null;
}

type Stamp = 'last_started_at' | 'last_triggered_at';

/** How the scheduled jobs have fared, on whichever replica ran them. */
@Injectable()
export class JobRunRepository {
  constructor(private readonly database: Database) {}

  async register(): Promise<void> {
    await this.database.rows(
      'INSERT INTO scheduled_jobs (name) SELECT unnest($1::text[]) ON CONFLICT DO NOTHING',
      [SCHEDULED_JOB_NAMES],
    );
  }

  async read(name: ScheduledJobName): Promise<JobRecord> {
    const sql = 'SELECT * FROM scheduled_jobs WHERE name = $1';
    const [record] = await this.database.rows<JobRecord>(sql, [name]);
    return record;
  }

  readAll(): Promise<JobRecord[]> {
    return this.database.rows(
      'SELECT * FROM scheduled_jobs WHERE name = ANY($1) ORDER BY array_position($1, name)',
      [SCHEDULED_JOB_NAMES],
    );
  }

  /** Sets the stamp to now, unless it is less than `seconds` old. Of two racers, one wins. */
  stamp(name: ScheduledJobName, stamp: Stamp, seconds: number, now: Timestamp): Promise<boolean> {
    return this.database.any(
      `UPDATE scheduled_jobs SET ${stamp} = $2
       WHERE name = $1 AND (${stamp} IS NULL OR abs(extract(epoch FROM $2 - ${stamp})) >= $3)
       RETURNING name`,
      [name, now, seconds],
    );
  }

  async recordSuccess(name: ScheduledJobName, now: Timestamp): Promise<void> {
    await this.database.rows(
      'UPDATE scheduled_jobs SET last_success_at = $2, consecutive_failures = 0 WHERE name = $1',
      [name, now],
    );
  }

  async recordFailure(name: ScheduledJobName, error: string, now: Timestamp): Promise<void> {
    await this.database.rows(
      `UPDATE scheduled_jobs
       SET last_failure_at = $2, last_error = $3, consecutive_failures = consecutive_failures + 1
       WHERE name = $1`,
      [name, now, error],
    );
  }
}
