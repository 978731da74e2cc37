import type {
  JobsStatusDto,
  JobStatusDto,
  ScheduledJobName,
  TriggeredJobDto,
  TriggerJobDto,
} from '@graph-olap/contracts';
import { addSeconds, AppError, messageOf, secondsBetween } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import { AuditLog } from '../audit/audit-log.js';
import { Background } from '../background.js';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { InstanceReconciler } from '../instances/instance-reconciler.js';
import { SchemaCacheClient } from '../schema/schema-cache-client.js';
import type { Caller } from '../users/user.entity.js';
import { ExportReconciliationJob } from './export-reconciliation.job.js';
import { HousekeepingMetrics } from './housekeeping-metrics.js';
import { JobRunRepository } from './job-run.repository.js';
import { LifecycleJob } from './lifecycle.job.js';
import { ReconciliationJob } from './reconciliation.job.js';
import { ResourceMonitorJob } from './resource-monitor.job.js';

const SCHEDULES: Record<ScheduledJobName, { seconds: number; text: string }> = {
  reconciliation: { seconds: 300, text: 'every 5 minutes' },
  lifecycle: { seconds: 300, text: 'every 5 minutes' },
  export_reconciliation: { seconds: 5, text: 'every 5 seconds' },
  schema_cache: { seconds: 24 * 3600, text: 'every 24 hours' },
  resource_monitor: { seconds: 60, text: 'every 60 seconds' },
  instance_orchestration: { seconds: 30, text: 'every 30 seconds' },
};

const RETRY_SECONDS = 30;
const TRIGGER_GAP_SECONDS = 60;
const UNHEALTHY_FAILURES = 3;

/** Runs each scheduled job on one replica at a time, and keeps its record. */
@Injectable()
export class JobRunner {
  private readonly jobs: Record<ScheduledJobName, (signal?: AbortSignal) => Promise<void>>;

  constructor(
    private readonly database: Database,
    private readonly runs: JobRunRepository,
    private readonly metrics: HousekeepingMetrics,
    private readonly audit: AuditLog,
    private readonly background: Background,
    private readonly clock: Clock,
    reconciliation: ReconciliationJob,
    lifecycle: LifecycleJob,
    exportReconciliation: ExportReconciliationJob,
    schemaCache: SchemaCacheClient,
    resourceMonitor: ResourceMonitorJob,
    reconciler: InstanceReconciler,
  ) {
    this.jobs = {
      reconciliation: () => reconciliation.run(),
      lifecycle: () => lifecycle.run(),
      export_reconciliation: () => exportReconciliation.run(),
      schema_cache: (signal) => schemaCache.refresh(signal),
      resource_monitor: () => resourceMonitor.run(),
      instance_orchestration: () => reconciler.reconcileAll(),
    };
  }

  /** What cannot wait for its turn after a start. A failure is in the job's record. */
  async catchUp(): Promise<void> {
    for (const name of ['lifecycle', 'reconciliation'] as const) {
      await this.run(name).catch((error) => log.error({ err: error }, `the ${name} job failed`));
    }
  }

  /** Starts each job whose turn has come, unless another replica takes that turn first. */
  async startDue(): Promise<void> {
    const now = this.clock.now();
    for (const { name, next_run } of (await this.status()).jobs) {
      if (next_run !== null && next_run > now) continue;
      const gap = Math.min(SCHEDULES[name].seconds, RETRY_SECONDS);
      if (await this.runs.stamp(name, 'last_started_at', gap, now)) this.start(name);
    }
  }

  /** Does nothing if a replica is running the job at this moment. */
  run(name: ScheduledJobName, signal?: AbortSignal): Promise<void> {
    return this.database.exclusively(`job/${name}`, async () => {
      await this.runs.stamp(name, 'last_started_at', 0, this.clock.now());
      const started = performance.now();
      const seconds = () => (performance.now() - started) / 1000;
      try {
        await this.database.asPlatform(() => this.jobs[name](signal));
      } catch (error) {
        this.metrics.recordRun(name, 'failed', seconds());
        await this.runs.recordFailure(name, messageOf(error), this.clock.now());
        throw error;
      }
      this.metrics.recordRun(name, 'success', seconds());
      await this.runs.recordSuccess(name, this.clock.now());
    });
  }

  async trigger(caller: Caller, { job_name, reason }: TriggerJobDto): Promise<TriggeredJobDto> {
    const now = this.clock.now();
    if (!(await this.runs.stamp(job_name, 'last_triggered_at', TRIGGER_GAP_SECONDS, now))) {
      const last = (await this.runs.read(job_name)).last_triggered_at ?? now;
      const wait = Math.max(Math.ceil(TRIGGER_GAP_SECONDS - secondsBetween(last, now)), 1);
      throw new AppError(
        'RATE_LIMIT_EXCEEDED',
        `Rate limit: a job can be triggered once a minute. Try ${job_name} again in ${wait} s.`,
        { retry_after_seconds: wait },
      );
    }
    await this.audit.record(caller, 'trigger', { type: 'job', id: job_name }, { reason });
    this.start(job_name);
    return { job_name, reason, status: 'queued', triggered_at: now, triggered_by: caller.username };
  }

  async status(): Promise<JobsStatusDto> {
    const records = await this.runs.readAll();
    const jobs = records.map((record): JobStatusDto => {
      const { name, last_started_at, consecutive_failures: failures } = record;
      const { seconds, text } = SCHEDULES[name];
      const gap = failures > 0 ? Math.min(seconds, RETRY_SECONDS) : seconds;
      return {
        ...record,
        schedule: text,
        next_run: last_started_at && addSeconds(last_started_at, gap),
        health_status: failures < UNHEALTHY_FAILURES ? 'healthy' : 'unhealthy',
      };
    });
    return { jobs, retrieved_at: this.clock.now() };
  }

  start(name: ScheduledJobName): void {
    this.background.run(`the ${name} job`, (signal) => this.run(name, signal));
  }
}
