import { setTimeout } from 'node:timers/promises';
import type { Assignment, LoadProgressDto } from '@graph-olap/contracts';
import type { InstanceErrorCode } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import { GraphOpener } from '../loading/graph-opener.js';
import { LoadFailure } from '../loading/load-failure.js';
import type { LoadedGraph } from '../loading/loaded-graph.js';
import { ControlPlane, isInstanceGone } from './control-plane.js';
import { Instance } from './instance.js';

/** Faults of the engine or its disk, which may pass, unlike those of the snapshot. */
const PASSING_FAULTS: InstanceErrorCode[] = ['DATABASE_ERROR', 'STARTUP_FAILED'];
const RETRY_DELAYS_MS = [250, 1000, 3000];

/** Takes the instance from its assignment to running or failed, and tells the control plane. */
@Injectable()
export class Lifecycle {
  private isStopping = false;
  private unsentProgress?: LoadProgressDto;
  private progressSent: Promise<void> = Promise.resolve();

  constructor(
    private readonly controlPlane: ControlPlane,
    private readonly instance: Instance,
    private readonly opener: GraphOpener,
  ) {}

  start(url: string): void {
    this.bringUp(url).catch((error) => this.giveUp(error));
  }

  /** A load that a shutdown cuts short is not a failure: the next start does it again. */
  stop(): void {
    this.isStopping = true;
  }

  private async bringUp(url: string): Promise<void> {
    const assignment = await this.controlPlane.awaitAssignment();
    this.instance.assignment = assignment;
    const started = performance.now();
    const outcome = await this.open(assignment);
    const load_ms = Math.round(performance.now() - started);

    // The final report has the last word, so it waits for progress that is on its way.
    if (!(outcome instanceof LoadFailure)) this.unsentProgress = undefined;
    await this.progressSent;
    if (this.isStopping) return;
    if (outcome instanceof LoadFailure) {
      log.error({ err: outcome }, 'the graph could not be loaded');
      return this.controlPlane.reportFailed(outcome.report());
    }
    this.instance.graph = outcome;
    const { steps, skipped_rows, warnings } = outcome;
    await this.controlPlane.reportRunning({ url, steps, skipped_rows, warnings, load_ms });
  }

  /** A failed instance loses its files, and with them what algorithms wrote, so this persists. */
  private async open(assignment: Assignment): Promise<LoadedGraph | LoadFailure> {
    for (let failures = 0; ; failures++) {
      try {
        return await this.opener.open(assignment, (progress) => this.sendProgress(progress));
      } catch (error) {
        const failure = LoadFailure.from(error, 'STARTUP_FAILED');
        const mayPass = PASSING_FAULTS.includes(failure.code) && failures < RETRY_DELAYS_MS.length;
        if (!mayPass || this.isStopping) return failure;
        log.warn({ err: failure }, 'the graph did not open; trying again');
        await setTimeout(RETRY_DELAYS_MS[failures]);
      }
    }
  }

  /** One report at a time; a newer one replaces any that is still waiting. */
  private sendProgress(progress: LoadProgressDto): void {
    this.unsentProgress = progress;
    this.progressSent = this.progressSent
      .then(async () => {
        const latest = this.unsentProgress;
        this.unsentProgress = undefined;
        if (latest) await this.controlPlane.reportProgress(latest);
      })
      .catch((error) => {
        if (isInstanceGone(error)) this.giveUp(error);
        else log.warn({ err: error }, 'a progress report was refused');
      });
  }

  private giveUp(error: unknown): void {
    if (isInstanceGone(error)) log.info('the instance is gone');
    else log.fatal({ err: error }, 'the control plane refused a report');
    process.exit(isInstanceGone(error) ? 0 : 1);
  }
}
