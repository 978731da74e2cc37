import type {
  Assignment,
  LoadProgressDto,
  TimingsDto,
  WrapperFailedDto,
  WrapperRunningDto,
} from '@graph-olap/contracts';
import { millisecondsBetween, NotFoundError } from '@graph-olap/domain';
import type { Timestamp } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { Notifications } from '../database/notifications.js';
import { Runtime } from '../runtime/runtime.js';
import { SnapshotFiles } from '../snapshots/snapshot-files.js';
import { InstanceFailures } from './instance-failures.js';
import { InstanceRepository } from './instance.repository.js';
import type { InstanceRow } from './instance.repository.js';

function timingsOf(instance: InstanceRow, load: number, now: Timestamp): TimingsDto {
  const { created_at, snapshot_ready_at } = instance;
  const exporting = Math.max(millisecondsBetween(created_at, snapshot_ready_at ?? created_at), 0);
  const start = Math.max(millisecondsBetween(created_at, now) - exporting - load, 0);
  return { export: exporting, start, load };
}

function lossWarning({ snapshot_id }: InstanceRow, now: Timestamp): string {
  return (
    `Its pod was replaced, and at ${now} the graph was loaded again from snapshot ${snapshot_id}. ` +
    'Properties that algorithms wrote before then, projections and kept results are gone: ' +
    "run them again. The instance's events give the cause."
  );
}

/** What wrappers ask of, and tell, the control plane. */
@Injectable()
export class WrapperReportsService {
  constructor(
    private readonly database: Database,
    private readonly instances: InstanceRepository,
    private readonly failures: InstanceFailures,
    private readonly runtime: Runtime,
    private readonly files: SnapshotFiles,
    private readonly notifications: Notifications,
    private readonly clock: Clock,
  ) {}

  async assignment(id: number, seconds: number, signal: AbortSignal): Promise<Assignment | null> {
    const instance = await this.notifications.waitFor(
      { topic: `instance:${id}`, seconds, signal },
      () => this.wanted(id),
      ({ status }) => status !== 'waiting_for_snapshot',
    );
    if (instance.status === 'waiting_for_snapshot') return null;
    const { tenant, snapshot_id, mapping_id, owner_username, cpu_cores, memory_gb } = instance;
    const manifest_key = this.files.manifestKey({ id: snapshot_id, tenant });
    return {
      instance_id: id,
      snapshot_id,
      mapping_id,
      owner_username,
      manifest_key,
      cpu_cores,
      memory_gb,
    };
  }

  async progress(id: number, { phase, steps }: LoadProgressDto): Promise<void> {
    const changes = { phase, steps, progressed_at: this.clock.now() };
    await this.instances.update({ id, status: 'starting' }, changes);
  }

  async running(id: number, report: WrapperRunningDto): Promise<void> {
    const instance = await this.wanted(id);
    const { url, steps, skipped_rows, load_ms } = report;
    const now = this.clock.now();
    const hasLostResults = instance.started_at !== null && this.runtime.isConfined;
    const warnings = [...report.warnings, ...(hasLostResults ? [lossWarning(instance, now)] : [])];
    // A restart is neither a use of the instance nor a new measure of its start.
    const firstRun = !instance.started_at && {
      started_at: now,
      last_activity_at: now,
      timings_ms: timingsOf(instance, load_ms, now),
    };
    await this.database.transaction(async () => {
      const hasStarted = await this.instances.update(
        { id, status: 'starting' },
        {
          ...firstRun,
          status: 'running',
          phase: 'ready',
          wrapper_url: url,
          steps,
          skipped_rows,
          warnings,
          error_message: null,
          crashes: 0,
          updated_at: now,
        },
      );
      if (hasStarted) await this.instances.addEvent(instance, 'started', { load_ms }, now);
      // A pod that was being removed may have reported first, with an address that ends with it.
      else await this.instances.update({ id, status: 'running' }, { wrapper_url: url });
    });
  }

  async failed(
    id: number,
    { error_code, error_message, skipped_rows }: WrapperFailedDto,
  ): Promise<void> {
    const instance = await this.wanted(id);
    const steps = instance.steps.map((step) =>
      step.status === 'in_progress' ? { ...step, status: 'failed' as const } : step,
    );
    await this.failures.fail(instance, error_code, error_message, { skipped_rows, steps });
  }

  /** A wrapper that hears 404 ends itself. */
  private async wanted(id: number): Promise<InstanceRow> {
    const instance = await this.instances.find(id);
    if (!instance || instance.status === 'failed' || instance.status === 'stopping') {
      throw new NotFoundError('instance', id);
    }
    return instance;
  }
}
