import { SCHEDULED_JOB_NAMES } from '@graph-olap/contracts';
import type { ScheduledJobName } from '@graph-olap/contracts';
import type { ResourceType } from '@graph-olap/domain';
import { Metrics } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import { Counter, Gauge, Histogram } from 'prom-client';
import type { Registry } from 'prom-client';
import { Database } from '../database/database.js';
import { ExportJobRepository } from '../export-jobs/export-job.repository.js';

const OUTCOMES = ['success', 'failed'] as const;

/** Dashboards and alerts rely on these names, in which a wrapper is called a pod. */
@Injectable()
export class HousekeepingMetrics {
  readonly orphanWrappers: Counter;
  readonly missingWrappers: Counter;
  readonly stuckStarts: Counter;
  readonly expired: Record<ResourceType, Counter>;

  private readonly registers: Registry[];
  private readonly runs: Counter;
  private readonly runSeconds: Histogram;
  private readonly passes = new Map<ScheduledJobName, { count: Counter; seconds: Histogram }>();

  constructor(metrics: Metrics, database: Database, jobs: ExportJobRepository) {
    this.registers = [metrics.registry];
    this.orphanWrappers = this.counter('orphaned_pods_detected', 'Wrappers without an instance.');
    this.missingWrappers = this.counter('missing_pods_detected', 'Instances that lost a wrapper.');
    this.stuckStarts = this.counter('status_drift_detected', 'Starts failed for being stuck.');
    this.expired = {
      instance: this.counter('ttl_instances_terminated', 'Instances ended by their lifecycle.'),
      snapshot: this.counter('ttl_snapshots_deleted', 'Snapshots deleted by their lifecycle.'),
      mapping: this.counter('ttl_mappings_deleted', 'Mappings deleted by their lifecycle.'),
      result: this.counter('ttl_results_deleted', 'Saved results deleted by their lifecycle.'),
    };
    this.runs = this.counter('background_job_execution', 'Job runs.', ['job_name', 'status']);
    this.runSeconds = this.histogram('background_job_execution', 'Job run time.', ['job_name']);
    for (const job_name of SCHEDULED_JOB_NAMES) {
      for (const status of OUTCOMES) this.runs.inc({ job_name, status }, 0);
    }
    for (const name of ['reconciliation', 'lifecycle'] as const) {
      this.passes.set(name, {
        count: this.counter(`${name}_passes`, `Runs of the ${name} job.`),
        seconds: this.histogram(`${name}_pass`, `Run time of the ${name} job.`),
      });
    }
    this.registerGauges(database, jobs);
  }

  recordRun(job_name: ScheduledJobName, status: (typeof OUTCOMES)[number], seconds: number): void {
    this.runs.inc({ job_name, status });
    this.runSeconds.observe({ job_name }, seconds);
    this.passes.get(job_name)?.count.inc();
    this.passes.get(job_name)?.seconds.observe(seconds);
  }

  private registerGauges(database: Database, jobs: ExportJobRepository): void {
    new Gauge({
      name: 'graph_olap_export_queue_depth',
      help: 'Export jobs waiting for a worker; NaN while the database is away.',
      registers: this.registers,
      async collect() {
        this.set(await database.asPlatform(() => jobs.countPending()).catch(() => NaN));
      },
    });
    new Gauge({
      name: 'graph_olap_database_connections',
      help: "This replica's pooled connections.",
      labelNames: ['state'],
      registers: this.registers,
      collect() {
        const { total, available } = database.connections();
        this.set({ state: 'total' }, total);
        this.set({ state: 'in_use' }, total - available);
        this.set({ state: 'available' }, available);
      },
    });
  }

  private counter(stem: string, help: string, labelNames: string[] = []): Counter {
    return new Counter({ name: `${stem}_total`, help, labelNames, registers: this.registers });
  }

  private histogram(stem: string, help: string, labelNames: string[] = []): Histogram {
    const name = `${stem}_duration_seconds`;
    return new Histogram({ name, help, labelNames, registers: this.registers });
  }
}
