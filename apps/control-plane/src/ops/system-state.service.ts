import type {
  ClusterInstancesDto,
  OwnerCountDto,
  SystemStateDto,
  TallyDto,
} from '@graph-olap/contracts';
import {
  ACTIVE_INSTANCE_STATUSES,
  INSTANCE_STATUSES,
  JOB_STATUSES,
  SNAPSHOT_STATUSES,
} from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Clock } from '../clock.js';
import { ConfigRepository } from '../config/config.repository.js';
import { Database } from '../database/database.js';
import { InstanceRepository } from '../instances/instance.repository.js';
import { Runtime } from '../runtime/runtime.js';

const STATUSES = {
  instances: INSTANCE_STATUSES,
  snapshots: SNAPSHOT_STATUSES,
  export_jobs: JOB_STATUSES,
};

@Injectable()
export class SystemStateService {
  constructor(
    private readonly database: Database,
    private readonly instances: InstanceRepository,
    private readonly config: ConfigRepository,
    private readonly runtime: Runtime,
    private readonly clock: Clock,
  ) {}

  async state(): Promise<SystemStateDto> {
    const running = await this.instances.withStatus('running');
    const states = await Promise.all(running.map(({ slug }) => this.runtime.stateOf(slug)));
    const without_pod_name = states.filter(({ kind }) => kind !== 'alive').length;
    return {
      instances: { ...(await this.tally('instances')), without_pod_name },
      snapshots: await this.tally('snapshots'),
      export_jobs: await this.tally('export_jobs'),
      retrieved_at: this.clock.now(),
    };
  }

  async clusterInstances(): Promise<ClusterInstancesDto> {
    const tally = await this.tally('instances');
    const { per_analyst, cluster_total } = await this.config.read('concurrency');
    const by_owner = await this.database.rows<OwnerCountDto>(
      'SELECT owner_username, count(*) FROM instances GROUP BY 1 ORDER BY 2 DESC, 1',
    );
    const cluster_used = ACTIVE_INSTANCE_STATUSES.reduce(
      (sum, status) => sum + tally.by_status[status],
      0,
    );
    const cluster_available = Math.max(cluster_total - cluster_used, 0);
    const limits = { per_analyst, cluster_total, cluster_used, cluster_available };
    return { ...tally, by_owner, limits };
  }

  private async tally(table: keyof typeof STATUSES): Promise<TallyDto> {
    const rows = await this.database.rows<{ status: string; count: number }>(
      `SELECT status, count(*) FROM ${table} GROUP BY status`,
    );
    const by_status = Object.fromEntries(STATUSES[table].map((status) => [status, 0]));
    for (const { status, count } of rows) by_status[status] = count;
    return { total: rows.reduce((sum, { count }) => sum + count, 0), by_status };
  }
}
