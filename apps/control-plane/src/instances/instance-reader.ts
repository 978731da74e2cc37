import type { InstanceDto, InstanceEventDto, ProgressDto } from '@graph-olap/contracts';
import { NotFoundError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Addresses } from '../addresses.js';
import { Notifications } from '../database/notifications.js';
import { mapPage } from '../database/paging.js';
import type { Page, PageRequest } from '../database/paging.js';
import { ExportJobRepository } from '../export-jobs/export-job.repository.js';
import { progressThrough, stepOf } from '../resources/progress.js';
import type { Caller } from '../users/user.entity.js';
import { InstanceRepository } from './instance.repository.js';
import type { InstanceFilter, InstanceRow } from './instance.repository.js';

/** The share of the progress bar that the export takes; loading takes the rest. */
const EXPORT_PERCENT = 40;

@Injectable()
export class InstanceReader {
  constructor(
    private readonly instances: InstanceRepository,
    private readonly jobs: ExportJobRepository,
    private readonly notifications: Notifications,
    private readonly addresses: Addresses,
  ) {}

  async row(caller: Caller, id: number): Promise<InstanceRow> {
    const instance = await this.instances.find(id);
    if (instance?.tenant !== caller.tenant) throw new NotFoundError('instance', id);
    return instance;
  }

  async get(caller: Caller, id: number): Promise<InstanceDto> {
    return this.present(await this.row(caller, id));
  }

  whenSettled(
    caller: Caller,
    id: number,
    seconds: number,
    signal: AbortSignal,
  ): Promise<InstanceDto> {
    return this.notifications.waitFor(
      { topic: `instance:${id}`, seconds, signal },
      () => this.get(caller, id),
      ({ status }) => status === 'running' || status === 'failed',
    );
  }

  async list(caller: Caller, query: InstanceFilter): Promise<Page<InstanceDto>> {
    return mapPage(await this.instances.list(caller.tenant, query), (row) => this.present(row));
  }

  async events(caller: Caller, id: number, page: PageRequest): Promise<Page<InstanceEventDto>> {
    await this.row(caller, id);
    return this.instances.events(caller.tenant, id, page);
  }

  async progress(caller: Caller, id: number): Promise<ProgressDto> {
    const instance = await this.row(caller, id);
    const { status, phase, steps, created_at, error_message } = instance;
    const state = { id, status, phase, started_at: created_at, error_message };
    if (phase === 'ready') return { ...state, ...progressThrough(steps, [100, 100]) };
    if (steps.length > 0) return { ...state, ...progressThrough(steps, [EXPORT_PERCENT, 99]) };
    const jobs = await this.jobs.ofSnapshot(instance.snapshot_id);
    return { ...state, ...progressThrough(jobs.map(stepOf), [0, EXPORT_PERCENT]) };
  }

  private present(instance: InstanceRow): InstanceDto {
    return {
      ...instance,
      instance_url: this.addresses.instanceUrl(instance.slug),
      progress: { phase: instance.phase, steps: instance.steps },
      // Clients would use a pod's name as a host name, and a process has none.
      pod_name: null,
      stack_trace: null,
    };
  }
}
