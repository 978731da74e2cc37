import type { ResourceType } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { AuditLog } from '../audit/audit-log.js';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { Idempotency } from '../idempotency/idempotency.js';
import { InstanceReconciler } from '../instances/instance-reconciler.js';
import { InstanceRepository } from '../instances/instance.repository.js';
import { MappingRepository } from '../mappings/mapping.repository.js';
import type { Resource } from '../resources/resource.entity.js';
import { ResultFiles } from '../results/result-files.js';
import { ResultRepository } from '../results/result.repository.js';
import { SnapshotFiles } from '../snapshots/snapshot-files.js';
import { SnapshotRepository } from '../snapshots/snapshot.repository.js';
import { HousekeepingMetrics } from './housekeeping-metrics.js';

type Expired = Pick<Resource, 'id' | 'tenant'>;

/** Deletes what has expired or lain unused. Dependents go first, to free what they held. */
@Injectable()
export class LifecycleJob {
  constructor(
    private readonly database: Database,
    private readonly instances: InstanceRepository,
    private readonly snapshots: SnapshotRepository,
    private readonly mappings: MappingRepository,
    private readonly reconciler: InstanceReconciler,
    private readonly files: SnapshotFiles,
    private readonly results: ResultRepository,
    private readonly resultFiles: ResultFiles,
    private readonly idempotency: Idempotency,
    private readonly audit: AuditLog,
    private readonly metrics: HousekeepingMetrics,
    private readonly clock: Clock,
  ) {}

  async run(): Promise<void> {
    const now = this.clock.now();
    const instances = await this.expire('instance', () => this.instances.markDueAsStopping(now));
    for (const { id } of instances) await this.reconciler.reconcile(id);
    const snapshots = await this.expire('snapshot', () => this.snapshots.deleteDue(now));
    for (const snapshot of snapshots) await this.files.remove(snapshot);
    await this.expire('mapping', () => this.mappings.deleteDue(now));
    const results = await this.expire('result', () => this.results.deleteDue(now));
    for (const result of results) await this.resultFiles.remove(result);
    await this.idempotency.forgetOldKeys();
  }

  private async expire<Row extends Expired>(
    type: ResourceType,
    take: () => Promise<Row[]>,
  ): Promise<Row[]> {
    const expired = await this.database.transaction(async () => {
      const rows = await take();
      for (const { id, tenant } of rows)
        await this.audit.record({ tenant }, 'expire', { type, id });
      return rows;
    });
    this.metrics.expired[type].inc(expired.length);
    return expired;
  }
}
