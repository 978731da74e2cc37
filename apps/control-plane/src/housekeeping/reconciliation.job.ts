import { secondsBetween } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Clock } from '../clock.js';
import { ExportJobRepository } from '../export-jobs/export-job.repository.js';
import { WorkerRegistry } from '../export-jobs/worker-registry.js';
import { InstanceFailures } from '../instances/instance-failures.js';
import { InstanceReconciler } from '../instances/instance-reconciler.js';
import { InstanceRepository } from '../instances/instance.repository.js';
import { ResultFiles } from '../results/result-files.js';
import { ResultSpool } from '../results/result-spool.js';
import { Runtime } from '../runtime/runtime.js';
import { Settings } from '../settings.js';
import { SnapshotFiles } from '../snapshots/snapshot-files.js';
import type { StoredFolder } from '../snapshots/snapshot-files.js';
import { SnapshotRepository } from '../snapshots/snapshot.repository.js';
import { HousekeepingMetrics } from './housekeeping-metrics.js';

/** Reading every job's row in one go would hold up requests once the history is long. */
const FOLDERS_AT_ONCE = 1000;

/**
 * Clears up after crashes. Wrappers and snapshots' files are listed before the rows are read: a row is
 * stored before either exists, so nothing that is being created can look like an orphan.
 */
@Injectable()
export class ReconciliationJob {
  constructor(
    private readonly instances: InstanceRepository,
    private readonly snapshots: SnapshotRepository,
    private readonly jobs: ExportJobRepository,
    private readonly workers: WorkerRegistry,
    private readonly reconciler: InstanceReconciler,
    private readonly failures: InstanceFailures,
    private readonly runtime: Runtime,
    private readonly files: SnapshotFiles,
    private readonly resultFiles: ResultFiles,
    private readonly spool: ResultSpool,
    private readonly metrics: HousekeepingMetrics,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  async run(): Promise<void> {
    try {
      await this.removeOrphanWrappers();
      // First, so that an instance whose replica was away gets a new start and is not called stuck.
      await this.reconciler.reconcileAll();
    } finally {
      // A runtime that keeps failing must not leave starts waiting, or files unswept, for ever.
      await this.failStuckStarts();
      await this.removeOrphanFiles();
      await this.resultFiles.removeOrphans();
      await this.spool.sweep();
      await this.workers.forgetSilent();
    }
  }

  /** Returns how many there were. */
  async removeOrphanWrappers(): Promise<number> {
    const slugs = await this.runtime.list();
    const known = await this.instances.allSlugs();
    const orphans = slugs.filter((slug) => !known.has(slug));
    for (const slug of orphans) await this.runtime.remove(slug);
    this.metrics.orphanWrappers.inc(orphans.length);
    return orphans.length;
  }

  private async failStuckStarts(): Promise<void> {
    const limit = this.settings.startTimeoutSeconds;
    for (const instance of await this.instances.withStatus('starting')) {
      if (secondsBetween(instance.progressed_at, this.clock.now()) < limit) continue;
      const message = `Its start made no progress for ${limit} s (GRAPH_OLAP_START_TIMEOUT_SECONDS).`;
      const obstacle = instance.error_message ? ` ${instance.error_message}` : '';
      await this.failures.fail(instance, 'STARTUP_FAILED', message + obstacle);
      await this.reconciler.reconcile(instance.id);
      this.metrics.stuckStarts.inc();
    }
  }

  private async removeOrphanFiles(): Promise<void> {
    const folders = await this.files.folders();
    for (let start = 0; start < folders.length; start += FOLDERS_AT_ONCE) {
      await this.removeOrphansAmong(folders.slice(start, start + FOLDERS_AT_ONCE));
    }
  }

  private async removeOrphansAmong(folders: StoredFolder[]): Promise<void> {
    // A stray folder's number may be too large for any row, and for the database to compare.
    const ids = folders.map(({ snapshot }) => snapshot.id).filter(Number.isSafeInteger);
    const snapshotIds = await this.snapshots.existing(ids);
    const leases = await this.jobs.liveLeases([...snapshotIds]);
    for (const folder of folders) {
      if (!snapshotIds.has(folder.snapshot.id)) {
        await this.files.remove(folder.snapshot);
      } else if (folder.lease && !leases.has(folder.lease)) {
        await this.files.removeFolder(folder);
      }
    }
  }
}
