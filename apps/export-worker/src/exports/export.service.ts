import type { ClaimedJob } from '@graph-olap/contracts';
import { messageOf } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import { ObjectStore } from '@graph-olap/storage';
import { SqlError } from '@graph-olap/warehouse';
import { Injectable } from '@nestjs/common';
import { pause, retryDelayMs } from './backoff.js';
import { ExportJobsRepository, isStale, isUnanswered } from './export-jobs.repository.js';
import type { Completion, Failure } from './export-jobs.repository.js';
import { ExportMetrics } from './export-metrics.js';
import { Lease } from './lease.js';
import { TableExporter } from './table-exporter.js';

const LONGEST_MESSAGE = 4_000;

/** `unreported`: the control plane was not told, so the lease runs out and the job is retried. */
type Outcome = 'completed' | 'failed' | 'released' | 'stale' | 'unreported';

/** Takes one claimed job to its end. */
@Injectable()
export class ExportService {
  constructor(
    private readonly jobs: ExportJobsRepository,
    private readonly exporter: TableExporter,
    private readonly store: ObjectStore,
    private readonly metrics: ExportMetrics,
  ) {}

  /** Never rejects. */
  async run(job: ClaimedJob, stopping: AbortSignal): Promise<void> {
    const context = { job_id: job.id, snapshot_id: job.snapshot_id, attempt: job.attempt };
    const stopTimer = this.metrics.seconds.startTimer();
    this.metrics.running.inc();
    const outcome = await this.attempt(job, stopping).catch((err): Outcome => {
      if (isStale(err)) return 'stale';
      log.warn({ ...context, err }, 'cannot report an export');
      return 'unreported';
    });
    // An unanswered completion may have been recorded, so its file has to stay.
    if (outcome !== 'completed' && outcome !== 'unreported') {
      await this.store
        .deletePrefix(job.destination)
        .catch((err) => log.warn({ ...context, err }, 'cannot remove an unwanted export'));
    }
    this.metrics.running.dec();
    const duration_ms = Math.round(stopTimer({ outcome }) * 1000);
    log.info({ ...context, definition: job.name, outcome, duration_ms }, 'export ended');
  }

  private async attempt(job: ClaimedJob, stopping: AbortSignal): Promise<Outcome> {
    const exporting = new AbortController();
    const abort = () => exporting.abort();
    if (stopping.aborted) abort();
    stopping.addEventListener('abort', abort);
    const lease = new Lease(this.jobs, job, abort);
    try {
      const completion = await this.exporter
        .export(job, exporting.signal)
        .catch((error) => ({ error }));
      if (lease.isLost) return 'stale';
      // From here only the answer to `complete` counts: a renewal that crosses it is refused
      // too, and must not be taken as a reason to delete the file.
      if (!('error' in completion)) return await this.complete(job, completion, stopping);
      if (!stopping.aborted) return await this.fail(job, completion.error, stopping);
      await this.jobs.release(job);
      return 'released';
    } finally {
      stopping.removeEventListener('abort', abort);
      await lease.end();
    }
  }

  private async complete(
    job: ClaimedJob,
    completion: Completion,
    stopping: AbortSignal,
  ): Promise<Outcome> {
    try {
      await untilAnswered(() => this.jobs.complete(job, completion), stopping);
    } catch (error) {
      if (isStale(error) || isUnanswered(error)) throw error;
      return this.fail(job, error, stopping);
    }
    for (const file of completion.files) this.metrics.rows.inc(file.row_count);
    return 'completed';
  }

  private async fail(job: ClaimedJob, error: unknown, stopping: AbortSignal): Promise<Outcome> {
    const failure = failureOf(error);
    if (failure.retryable) log.error({ job_id: job.id, err: error }, 'export failed');
    await untilAnswered(() => this.jobs.fail(job, failure), stopping);
    return 'failed';
  }
}

function failureOf(error: unknown): Failure {
  const isUsersFault = error instanceof SqlError;
  const position = isUsersFault && error.position ? ` (at character ${error.position})` : '';
  const whole = messageOf(error) || 'The export failed.';
  // A message may quote a value of any length and content, and the API takes only plain text.
  const short = whole.length > LONGEST_MESSAGE ? `${whole.slice(0, LONGEST_MESSAGE)}…` : whole;
  const message = short.toWellFormed().replaceAll('\0', '\\0') + position;
  return { message, retryable: !isUsersFault };
}

async function untilAnswered(call: () => Promise<void>, stopping: AbortSignal): Promise<void> {
  for (let failures = 1; ; failures++) {
    try {
      return await call();
    } catch (error) {
      if (!isUnanswered(error) || stopping.aborted) throw error;
      await pause(retryDelayMs(failures), stopping);
    }
  }
}
