import type { ClaimedJob, ClaimJobsDto, CompleteJobDto, FailJobDto } from '@graph-olap/contracts';
import { addSeconds, InvalidStateError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Clock } from '../clock.js';
import { Notifications } from '../database/notifications.js';
import type { Wait } from '../database/notifications.js';
import { TenantSources } from '../schema/tenant-sources.js';
import { Settings } from '../settings.js';
import { SnapshotFiles } from '../snapshots/snapshot-files.js';
import { SnapshotFinaliser } from '../snapshots/snapshot-finaliser.js';
import { SnapshotRepository } from '../snapshots/snapshot.repository.js';
import type { ExportJob } from './export-job.entity.js';
import { ExportJobRepository } from './export-job.repository.js';
import type { Attempt, Claim } from './export-job.repository.js';
import { WaitingLine } from './waiting-line.js';
import { WorkerRegistry } from './worker-registry.js';

function held(job: ExportJob | undefined): ExportJob {
  if (job) return job;
  const message = 'This attempt no longer holds the job: it was cancelled or given to another.';
  throw new InvalidStateError(message, 'stale', 'claimed');
}

/** What workers ask of the queue. */
@Injectable()
export class ExportQueueService {
  private readonly idleWorkers = new WaitingLine();

  constructor(
    private readonly jobs: ExportJobRepository,
    private readonly workers: WorkerRegistry,
    private readonly snapshots: SnapshotRepository,
    private readonly finaliser: SnapshotFinaliser,
    private readonly files: SnapshotFiles,
    private readonly notifications: Notifications,
    private readonly sources: TenantSources,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  async claim(request: ClaimJobsDto, signal: AbortSignal): Promise<ClaimedJob[]> {
    const jobs = await this.claimOrWait(request, signal);
    const claimed = await Promise.all(jobs.map((job) => this.present(job)));
    if (signal.aborted) {
      for (const attempt of claimed) await this.jobs.release(attempt);
      await this.workers.gone(request.worker_id);
      return [];
    }
    const firsts = jobs.filter(({ snapshot_status }) => snapshot_status === 'pending');
    for (const id of new Set(firsts.map(({ snapshot_id }) => snapshot_id))) {
      await this.snapshots.markCreating(id, this.clock.now());
    }
    return claimed;
  }

  async renew(attempt: Attempt): Promise<void> {
    const { claimed_by } = held(await this.jobs.renew(attempt, this.leaseEnd()));
    if (claimed_by) await this.workers.seen(claimed_by);
  }

  async release(attempt: Attempt): Promise<void> {
    held(await this.jobs.release(attempt));
  }

  async complete(id: number, { lease, columns, files }: CompleteJobDto): Promise<void> {
    const row_count = files.reduce((sum, file) => sum + file.row_count, 0);
    const table = { columns, files, row_count };
    const job = held(await this.jobs.complete({ id, lease }, table, this.clock.now()));
    await this.finaliser.settle(job.snapshot_id);
  }

  async fail(id: number, { lease, message, retryable }: FailJobDto): Promise<void> {
    const job = held(await this.jobs.fail({ id, lease }, message, retryable, this.clock.now()));
    await this.finaliser.settle(job.snapshot_id);
  }

  /** Only the first idle worker watches the queue, so a new job costs two claims and not one each. */
  private async claimOrWait(request: ClaimJobsDto, signal: AbortSignal): Promise<Claim[]> {
    const { worker_id, limit, wait_seconds } = request;
    const claim = () => this.jobs.claim(worker_id, limit, this.clock.now(), this.leaseEnd());
    const jobs = await claim();
    if (jobs.length > 0) return jobs;
    const watch = (rest: Wait) =>
      this.notifications.waitFor(rest, claim, ({ length }) => length > 0);
    const wait: Wait = { topic: 'jobs', seconds: wait_seconds, signal };
    return (await this.idleWorkers.atFront(wait, watch)) ?? [];
  }

  private leaseEnd(): string {
    return addSeconds(this.clock.now(), this.settings.leaseSeconds);
  }

  private async present(job: Claim): Promise<ClaimedJob> {
    return {
      ...(await this.sources.of(job.tenant)),
      id: job.id,
      snapshot_id: job.snapshot_id,
      kind: job.entity_type,
      name: job.entity_name,
      sql: job.sql,
      columns: job.columns,
      requested_by: job.requested_by,
      use_case_id: job.use_case_id,
      attempt: job.attempts,
      lease: String(job.lease),
      lease_seconds: this.settings.leaseSeconds,
      destination: this.files.attemptPrefix(job),
    };
  }
}
