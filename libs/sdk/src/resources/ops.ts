import type * as dto from '../contract.js';
import type { CallOptions, ControlPlane, Filter } from '../http/routes.js';

/** Configuration, scheduled jobs and the state of the cluster, for the ops role. */
export class Ops {
  constructor(private readonly api: ControlPlane) {}

  getLifecycleConfig(options?: CallOptions): Promise<dto.LifecycleConfig> {
    return this.api.call('GET /api/config/lifecycle', options);
  }

  updateLifecycleConfig(
    body: dto.UpdateLifecycleConfig,
    options?: CallOptions,
  ): Promise<dto.Updated> {
    return this.api.call('PUT /api/config/lifecycle', { ...options, body });
  }

  getConcurrencyConfig(options?: CallOptions): Promise<dto.Concurrency> {
    return this.api.call('GET /api/config/concurrency', options);
  }

  updateConcurrencyConfig(
    body: dto.UpdateConcurrency,
    options?: CallOptions,
  ): Promise<dto.Concurrency> {
    return this.api.call('PUT /api/config/concurrency', { ...options, body });
  }

  getMaintenance(options?: CallOptions): Promise<dto.Maintenance> {
    return this.api.call('GET /api/config/maintenance', options);
  }

  updateMaintenance(body: dto.UpdateMaintenance, options?: CallOptions): Promise<dto.Maintenance> {
    return this.api.call('PUT /api/config/maintenance', { ...options, body });
  }

  getExportConfig(options?: CallOptions): Promise<dto.ExportConfig> {
    return this.api.call('GET /api/config/export', options);
  }

  updateExportConfig(
    body: dto.UpdateExportConfig,
    options?: CallOptions,
  ): Promise<dto.ExportConfig> {
    return this.api.call('PUT /api/config/export', { ...options, body });
  }

  getSchemaConfig(options?: CallOptions): Promise<dto.SchemaConfig> {
    return this.api.call('GET /api/config/schemas', options);
  }

  updateSchemaConfig(
    body: dto.UpdateSchemaConfig,
    options?: CallOptions,
  ): Promise<dto.SchemaConfig> {
    return this.api.call('PUT /api/config/schemas', { ...options, body });
  }

  clusterHealth(options?: CallOptions): Promise<dto.ClusterHealth> {
    return this.api.call('GET /api/cluster/health', options);
  }

  clusterInstances(options?: CallOptions): Promise<dto.ClusterInstances> {
    return this.api.call('GET /api/cluster/instances', options);
  }

  triggerJob(body: dto.TriggerJob, options?: CallOptions): Promise<dto.TriggeredJob> {
    return this.api.call('POST /api/ops/jobs/trigger', { ...options, body });
  }

  jobStatus(options?: CallOptions): Promise<dto.JobsStatus> {
    return this.api.call('GET /api/ops/jobs/status', options);
  }

  state(options?: CallOptions): Promise<dto.SystemState> {
    return this.api.call('GET /api/ops/state', options);
  }

  exportJobs(
    filter?: Filter<'GET /api/ops/export-jobs'>,
    options?: CallOptions,
  ): Promise<dto.ExportJob[]> {
    return this.api.call('GET /api/ops/export-jobs', { ...options, query: filter });
  }

  metrics(options?: CallOptions): Promise<string> {
    return this.api.call('GET /metrics', { ...options, accept: 'text/plain' });
  }
}
