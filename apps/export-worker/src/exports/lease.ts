import type { ClaimedJob } from '@graph-olap/contracts';
import { messageOf } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import { pause, retryDelayMs } from './backoff.js';
import { isStale } from './export-jobs.repository.js';
import type { ExportJobsRepository } from './export-jobs.repository.js';

/** Renews a job's lease until `end`. */
export class Lease {
  /** The control plane has said that this attempt no longer counts. */
  isLost = false;
  private readonly ended = new AbortController();
  private readonly renewals: Promise<void>;

  constructor(
    private readonly jobs: ExportJobsRepository,
    private readonly job: ClaimedJob,
    private readonly onLost: () => void,
  ) {
    this.renewals = this.keepRenewing();
  }

  async end(): Promise<void> {
    this.ended.abort();
    await this.renewals;
  }

  private async keepRenewing(): Promise<void> {
    const { signal } = this.ended;
    const intervalMs = (this.job.lease_seconds * 1000) / 3;
    let failures = 0;
    while (!this.isLost) {
      await pause(failures ? Math.min(retryDelayMs(failures), intervalMs) : intervalMs, signal);
      try {
        await this.jobs.renew(this.job, { signal, timeoutMs: 2 * intervalMs });
        failures = 0;
      } catch (error) {
        if (signal.aborted) return;
        this.isLost = isStale(error);
        // Without an answer the export goes on: a restarted control plane may still accept it.
        if (failures++ > 0 || this.isLost) continue;
        log.warn({ job_id: this.job.id, reason: messageOf(error) }, 'cannot renew the lease');
      }
    }
    this.onLost();
  }
}
