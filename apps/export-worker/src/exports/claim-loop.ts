import { setMaxListeners } from 'node:events';
import type { ClaimedJob } from '@graph-olap/contracts';
import { messageOf } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import { ScratchArea } from '@graph-olap/warehouse';
import { Injectable } from '@nestjs/common';
import { WorkerSettings } from '../settings.js';
import { pause, retryDelayMs } from './backoff.js';
import { ExportJobsRepository } from './export-jobs.repository.js';
import { ExportService } from './export.service.js';

/** Keeps every export slot busy while there are jobs. */
@Injectable()
export class ClaimLoop {
  private readonly stopping = new AbortController();
  private readonly running = new Set<Promise<void>>();
  private loop?: Promise<void>;
  private onSlotFreed = (): void => {};

  constructor(
    private readonly settings: WorkerSettings,
    private readonly jobs: ExportJobsRepository,
    private readonly exports: ExportService,
    private readonly scratch: ScratchArea,
  ) {
    // Every running export listens for the shutdown.
    setMaxListeners(0, this.stopping.signal);
  }

  start(): void {
    this.loop = this.claimUntilStopped();
  }

  /** Stops claiming, and hands unfinished jobs back. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await this.loop;
    await Promise.all(this.running);
  }

  private async claimUntilStopped(): Promise<void> {
    const { signal } = this.stopping;
    await this.sweep();
    while (!signal.aborted) {
      const freeSlots = this.settings.concurrency - this.running.size;
      if (freeSlots <= 0) {
        await new Promise<void>((resolve) => (this.onSlotFreed = resolve));
        continue;
      }
      const jobs = await this.claim(freeSlots, signal);
      for (const job of jobs) this.begin(job, signal);
      // A later attempt may follow a killed worker, whose draft is still on disk.
      if (jobs.some(({ attempt }) => attempt > 1)) await this.sweep();
    }
  }

  private async claim(limit: number, signal: AbortSignal): Promise<ClaimedJob[]> {
    let lastReason = '';
    for (let failures = 1; !signal.aborted; failures++) {
      try {
        return await this.jobs.claim(limit, signal);
      } catch (error) {
        const reason = messageOf(error);
        if (reason !== lastReason && !signal.aborted) log.warn({ reason }, 'cannot claim jobs');
        lastReason = reason;
        await pause(retryDelayMs(failures), signal);
      }
    }
    return [];
  }

  private begin(job: ClaimedJob, signal: AbortSignal): void {
    const attempt = this.exports.run(job, signal).finally(() => {
      this.running.delete(attempt);
      this.onSlotFreed();
    });
    this.running.add(attempt);
  }

  private async sweep(): Promise<void> {
    await this.scratch.sweep().catch((err) => log.warn({ err }, 'cannot remove old drafts'));
  }
}
