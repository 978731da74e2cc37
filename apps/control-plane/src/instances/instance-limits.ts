import type { UserInstanceStatusDto } from '@graph-olap/contracts';
import { AppError, memoryGbFor } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { ConfigRepository } from '../config/config.repository.js';
import { Database } from '../database/database.js';
import { tablesOf } from '../export-jobs/export-job.entity.js';
import { ExportJobRepository } from '../export-jobs/export-job.repository.js';
import { Settings } from '../settings.js';
import { TenantRepository } from '../tenants/tenant.repository.js';
import type { Caller } from '../users/user.entity.js';
import type { Instance } from './instance.entity.js';
import { InstanceRepository } from './instance.repository.js';

function exceeded(message: string, limit_type: string, current: number, max: number): AppError {
  const details = { limit_type, current_count: current, max_allowed: max };
  return new AppError('CONCURRENCY_LIMIT_EXCEEDED', message, details);
}

/** Call `lock` first, and the checks in the transaction that then takes up the room. */
@Injectable()
export class InstanceLimits {
  constructor(
    private readonly database: Database,
    private readonly instances: InstanceRepository,
    private readonly jobs: ExportJobRepository,
    private readonly config: ConfigRepository,
    private readonly tenants: TenantRepository,
    private readonly settings: Settings,
  ) {}

  /** Taken before any row's lock, so that two transactions never wait for each other. */
  lock(): Promise<void> {
    return this.database.lock('instance-limits');
  }

  async requireSlot({ username, tenant }: Caller): Promise<void> {
    const { per_analyst, cluster_total } = await this.config.read('concurrency');
    const perTenant = await this.limitOf(tenant);
    const { own_count, tenant_count, cluster_count } = await this.instances.usage(username, tenant);
    if (own_count >= per_analyst) {
      const message = `You have ${own_count} instances and the limit is ${per_analyst}. End one first.`;
      throw exceeded(message, 'per_analyst', own_count, per_analyst);
    }
    if (tenant_count >= perTenant) {
      const message = `Your team is at its limit of ${perTenant} instances. End one, or ask ops to raise it.`;
      throw exceeded(message, 'tenant_total', tenant_count, perTenant);
    }
    if (cluster_count >= cluster_total) {
      const message = `The platform is at its limit of ${cluster_total} instances. Try again later.`;
      throw exceeded(message, 'cluster_total', cluster_count, cluster_total);
    }
  }

  async requireMemory(owner: string, moreGb: number): Promise<void> {
    const limit = this.settings.userMemoryGb;
    const { own_memory_gb: used } = await this.instances.usage(owner);
    if (moreGb <= 0 || used + moreGb <= limit) return;
    const message =
      `${owner}'s instances have ${used} GB of memory, and ${moreGb} GB more would pass the ` +
      `limit of ${limit} GB. End an instance first.`;
    throw exceeded(message, 'user_memory', used, limit);
  }

  /** The memory for what the snapshot holds so far. */
  async memoryGbFor(
    instance: Pick<Instance, 'snapshot_id' | 'cpu_cores' | 'wrapper_type'>,
  ): Promise<number> {
    const tables = tablesOf(await this.jobs.ofSnapshot(instance.snapshot_id)).map((table) => ({
      kind: table.kind,
      rows: table.row_count,
      columns: table.columns.length,
      fileBytes: table.files.reduce((sum, { size_bytes }) => sum + size_bytes, 0),
    }));
    return memoryGbFor(
      tables,
      instance.cpu_cores,
      this.settings.maxMemoryGb,
      instance.wrapper_type,
    );
  }

  async statusOf({ username, tenant }: Caller): Promise<UserInstanceStatusDto> {
    const { per_analyst } = await this.config.read('concurrency');
    const { own_count, tenant_count } = await this.instances.usage(username, tenant);
    const leftInTenant = (await this.limitOf(tenant)) - tenant_count;
    return {
      active_instances: own_count,
      per_user_limit: per_analyst,
      available_slots: Math.max(Math.min(per_analyst - own_count, leftInTenant), 0),
    };
  }

  private async limitOf(tenant: string): Promise<number> {
    return (await this.tenants.find(tenant))?.max_instances ?? Infinity;
  }
}
