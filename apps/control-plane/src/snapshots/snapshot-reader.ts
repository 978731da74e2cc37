import type { SnapshotDto, SnapshotProgressDto } from '@graph-olap/contracts';
import { NotFoundError } from '@graph-olap/domain';
import type { JobStatus, SnapshotStatus } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Notifications } from '../database/notifications.js';
import { mapPage } from '../database/paging.js';
import type { Page } from '../database/paging.js';
import { ExportJobRepository } from '../export-jobs/export-job.repository.js';
import { progressThrough, stepOf } from '../resources/progress.js';
import type { Caller } from '../users/user.entity.js';
import { SnapshotFiles } from './snapshot-files.js';
import { SnapshotRepository } from './snapshot.repository.js';
import type { SnapshotFilter, SnapshotRow } from './snapshot.repository.js';

const PHASES: Record<SnapshotStatus, string> = {
  pending: 'queued',
  creating: 'exporting',
  ready: 'ready',
  failed: 'failed',
  cancelled: 'failed',
};

@Injectable()
export class SnapshotReader {
  constructor(
    private readonly snapshots: SnapshotRepository,
    private readonly jobs: ExportJobRepository,
    private readonly files: SnapshotFiles,
    private readonly notifications: Notifications,
  ) {}

  async get(caller: Caller, id: number): Promise<SnapshotDto> {
    const snapshot = await this.snapshots.find(caller.tenant, id);
    if (!snapshot) throw new NotFoundError('snapshot', id);
    return this.present(snapshot);
  }

  whenSettled(
    caller: Caller,
    id: number,
    seconds: number,
    signal: AbortSignal,
  ): Promise<SnapshotDto> {
    return this.notifications.waitFor(
      { topic: `snapshot:${id}`, seconds, signal },
      () => this.get(caller, id),
      ({ status }) => status !== 'pending' && status !== 'creating',
    );
  }

  async list(caller: Caller, query: SnapshotFilter): Promise<Page<SnapshotDto>> {
    return mapPage(await this.snapshots.list(caller.tenant, query), (row) => this.present(row));
  }

  async progress(caller: Caller, id: number): Promise<SnapshotProgressDto> {
    const { status, created_at, error_message } = await this.get(caller, id);
    const jobs = await this.jobs.ofSnapshot(id);
    const count = (wanted: JobStatus) => jobs.filter((job) => job.status === wanted).length;
    const isFinalising = status === 'creating' && count('completed') === jobs.length;
    return {
      id,
      status,
      phase: isFinalising ? 'uploading' : PHASES[status],
      ...progressThrough(jobs.map(stepOf), status === 'ready' ? [100, 100] : [0, 99]),
      started_at: created_at,
      error_message,
      jobs_total: jobs.length,
      jobs_pending: count('pending'),
      jobs_claimed: count('claimed'),
      jobs_submitted: count('submitted'),
      jobs_completed: count('completed'),
      jobs_failed: count('failed'),
      jobs: jobs.map((job) => ({ ...job, name: job.entity_name, type: job.entity_type })),
    };
  }

  private present(snapshot: SnapshotRow): SnapshotDto {
    return { ...snapshot, gcs_path: this.files.locationOf(snapshot) };
  }
}
