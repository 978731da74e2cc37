import { addSeconds } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import { Clock } from '../clock.js';
import { ConfigRepository } from '../config/config.repository.js';
import { ExportJobRepository } from '../export-jobs/export-job.repository.js';
import { SnapshotFinaliser } from '../snapshots/snapshot-finaliser.js';
import { SnapshotRepository } from '../snapshots/snapshot.repository.js';

/** Takes jobs back from lost or slow workers, and settles what a lost replica left unsettled. */
@Injectable()
export class ExportReconciliationJob {
  constructor(
    private readonly jobs: ExportJobRepository,
    private readonly snapshots: SnapshotRepository,
    private readonly finaliser: SnapshotFinaliser,
    private readonly config: ConfigRepository,
    private readonly clock: Clock,
  ) {}

  async run(): Promise<void> {
    const now = this.clock.now();
    for (const { id, claimed_by } of await this.jobs.endLostLeases(now)) {
      log.warn({ job_id: id, worker: claimed_by }, 'an export job lost its worker');
    }
    const { max_duration_seconds: limit } = await this.config.read('export');
    const message =
      `it ran past the time limit of ${limit} s. Narrow the query, or ask ops to raise ` +
      `max_duration_seconds.`;
    await this.jobs.failClaimedBefore(addSeconds(now, -limit), message, now);
    for (const id of await this.snapshots.idsToSettle()) await this.finaliser.settle(id);
  }
}
