import { addSeconds } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';

/** Longer than a worker's longest wait for a job. */
const SILENCE_SECONDS = 40;

/** Which workers are alive, judged by their claims and renewals on any replica. */
@Injectable()
export class WorkerRegistry {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async seen(worker: string): Promise<void> {
    await this.database.rows(
      'INSERT INTO export_workers VALUES ($1, $2) ON CONFLICT (id) DO UPDATE SET last_seen_at = $2',
      [worker, this.clock.now()],
    );
  }

  async gone(worker: string): Promise<void> {
    await this.database.rows('DELETE FROM export_workers WHERE id = $1', [worker]);
  }

  async forgetSilent(): Promise<void> {
    await this.database.rows('DELETE FROM export_workers WHERE last_seen_at < $1', [this.cutoff()]);
  }

  async requireOne(): Promise<void> {
    const sql = 'SELECT FROM export_workers WHERE last_seen_at >= $1 LIMIT 1';
    if (await this.database.any(sql, [this.cutoff()])) return;
    throw new Error('No export worker is asking for jobs.');
  }

  private cutoff(): string {
    return addSeconds(this.clock.now(), -SILENCE_SECONDS);
  }
}
