import type { DynamicModule, Provider } from '@nestjs/common';
import { APP_GUARD, APP_INTERCEPTOR } from '@nestjs/core';
import { ScheduleModule } from '@nestjs/schedule';
import { Addresses } from './addresses.js';
import { AdminController } from './admin/admin.controller.js';
import { BulkDeleteService } from './admin/bulk-delete.service.js';
import { TestCleanupService } from './admin/test-cleanup.service.js';
import { ApiKeyController } from './api-keys/api-key.controller.js';
import { ApiKeyRepository } from './api-keys/api-key.repository.js';
import { ApiKeyService } from './api-keys/api-key.service.js';
import { AuditLog } from './audit/audit-log.js';
import { ConfigController } from './config/config.controller.js';
import { ConfigRepository } from './config/config.repository.js';
import { ExportJobController } from './export-jobs/export-job.controller.js';
import { ExportJobRepository } from './export-jobs/export-job.repository.js';
import { ExportQueueController } from './export-jobs/export-queue.controller.js';
import { ExportQueueService } from './export-jobs/export-queue.service.js';
import { WorkerRegistry } from './export-jobs/worker-registry.js';
import { FavoriteController } from './favorites/favorite.controller.js';
import { FavoriteRepository } from './favorites/favorite.repository.js';
import { FavoriteService } from './favorites/favorite.service.js';
import { Gateway } from './gateway/gateway.js';
import { GatewayRepository } from './gateway/gateway.repository.js';
import { WrapperLine } from './gateway/wrapper-line.js';
import { HealthController } from './health/health.controller.js';
import { HealthService } from './health/health.service.js';
import { ExportReconciliationJob } from './housekeeping/export-reconciliation.job.js';
import { HousekeepingMetrics } from './housekeeping/housekeeping-metrics.js';
import { JobRunRepository } from './housekeeping/job-run.repository.js';
import { JobRunner } from './housekeeping/job-runner.js';
import { LifecycleJob } from './housekeeping/lifecycle.job.js';
import { ReconciliationJob } from './housekeeping/reconciliation.job.js';
import { ResourceMonitorJob } from './housekeeping/resource-monitor.job.js';
import { Scheduler } from './housekeeping/scheduler.js';
import { AccessGuard } from './http/access.guard.js';
import { Admission } from './http/admission.js';
import { ScopeInterceptor } from './http/scope.interceptor.js';
import { Idempotency } from './idempotency/idempotency.js';
import { IdentityController } from './identity/identity.controller.js';
import { InstanceFailures } from './instances/instance-failures.js';
import { InstanceLauncher } from './instances/instance-launcher.js';
import { InstanceLimits } from './instances/instance-limits.js';
import { InstanceReader } from './instances/instance-reader.js';
import { InstanceReconciler } from './instances/instance-reconciler.js';
import { InstanceResizer } from './instances/instance-resizer.js';
import { InstanceTokens } from './instances/instance-tokens.js';
import { InstanceController } from './instances/instance.controller.js';
import { InstanceRepository } from './instances/instance.repository.js';
import { InstanceService } from './instances/instance.service.js';
import { WrapperClient } from './instances/wrapper-client.js';
import { WrapperFilesController } from './instances/wrapper-files.controller.js';
import { WrapperFilesService } from './instances/wrapper-files.service.js';
import { WrapperReportsController } from './instances/wrapper-reports.controller.js';
import { WrapperReportsService } from './instances/wrapper-reports.service.js';
import { MappingHistoryController } from './mappings/mapping-history.controller.js';
import { MappingHistoryService } from './mappings/mapping-history.service.js';
import { MappingSuggester } from './mappings/mapping-suggester.js';
import { MappingValidator } from './mappings/mapping-validator.js';
import { MappingController } from './mappings/mapping.controller.js';
import { MappingRepository } from './mappings/mapping.repository.js';
import { MappingService } from './mappings/mapping.service.js';
import { SqlDescriber } from './mappings/sql-describer.js';
import { TableFinder } from './mappings/table-finder.js';
import { OpsController } from './ops/ops.controller.js';
import { SystemStateService } from './ops/system-state.service.js';
import { ResourceRepository } from './resources/resource.repository.js';
import { ResourceService } from './resources/resource.service.js';
import { ResultFiles } from './results/result-files.js';
import { ResultSaver } from './results/result-saver.js';
import { ResultSource } from './results/result-source.js';
import { ResultSpool } from './results/result-spool.js';
import { ResultController } from './results/result.controller.js';
import { ResultRepository } from './results/result.repository.js';
import { ResultService } from './results/result.service.js';
import { DataDirs } from './schema/data-dirs.js';
import { SchemaAdminController } from './schema/schema-admin.controller.js';
import { SchemaCacheClient } from './schema/schema-cache-client.js';
import { SchemaController } from './schema/schema.controller.js';
import { SqlAdviser } from './schema/sql-adviser.js';
import { TenantSources } from './schema/tenant-sources.js';
import { WarehouseController } from './schema/warehouse.controller.js';
import { SnapshotFiles } from './snapshots/snapshot-files.js';
import { SnapshotFinaliser } from './snapshots/snapshot-finaliser.js';
import { SnapshotReader } from './snapshots/snapshot-reader.js';
import { SnapshotController } from './snapshots/snapshot.controller.js';
import { SnapshotRepository } from './snapshots/snapshot.repository.js';
import { SnapshotService } from './snapshots/snapshot.service.js';
import { RequestLimiter } from './tenants/request-limiter.js';
import { TenantController } from './tenants/tenant.controller.js';
import { TenantRepository } from './tenants/tenant.repository.js';
import { TenantService } from './tenants/tenant.service.js';
import { Authenticator } from './users/authenticator.js';
import { Membership } from './users/membership.js';
import { UserController } from './users/user.controller.js';
import { UserRepository } from './users/user.repository.js';
import { UserService } from './users/user.service.js';

const CONTROLLERS = [
  AdminController,
  ApiKeyController,
  ConfigController,
  ExportJobController,
  ExportQueueController,
  FavoriteController,
  HealthController,
  IdentityController,
  InstanceController,
  WrapperFilesController,
  WrapperReportsController,
  MappingHistoryController,
  MappingController,
  OpsController,
  ResultController,
  SchemaAdminController,
  SchemaController,
  WarehouseController,
  SnapshotController,
  TenantController,
  UserController,
];

const SERVICES = [
  Addresses,
  BulkDeleteService,
  TestCleanupService,
  ApiKeyRepository,
  ApiKeyService,
  AuditLog,
  ConfigRepository,
  ExportJobRepository,
  ExportQueueService,
  WorkerRegistry,
  FavoriteRepository,
  FavoriteService,
  Gateway,
  GatewayRepository,
  WrapperLine,
  HealthService,
  ExportReconciliationJob,
  HousekeepingMetrics,
  JobRunRepository,
  JobRunner,
  LifecycleJob,
  ReconciliationJob,
  ResourceMonitorJob,
  Scheduler,
  Idempotency,
  InstanceFailures,
  InstanceLauncher,
  InstanceLimits,
  InstanceReader,
  InstanceReconciler,
  InstanceResizer,
  InstanceTokens,
  InstanceRepository,
  InstanceService,
  WrapperClient,
  WrapperFilesService,
  WrapperReportsService,
  MappingHistoryService,
  MappingValidator,
  MappingRepository,
  MappingService,
  SqlDescriber,
  SystemStateService,
  ResourceRepository,
  ResourceService,
  ResultFiles,
  ResultRepository,
  ResultSaver,
  ResultService,
  ResultSource,
  ResultSpool,
  SchemaCacheClient,
  TenantSources,
  DataDirs,
  SqlAdviser,
  MappingSuggester,
  TableFinder,
  SnapshotFiles,
  SnapshotFinaliser,
  SnapshotReader,
  SnapshotRepository,
  SnapshotService,
  RequestLimiter,
  TenantRepository,
  TenantService,
  Admission,
  Membership,
  Authenticator,
  UserRepository,
  UserService,
];

class ControlPlaneModule {}

/** @param parts What is made before the app is: settings, the database and the adapters. */
export function controlPlaneModule(parts: Provider[]): DynamicModule {
  return {
    module: ControlPlaneModule,
    imports: [ScheduleModule.forRoot()],
    controllers: CONTROLLERS,
    providers: [
      ...parts,
      ...SERVICES,
      { provide: APP_GUARD, useClass: AccessGuard },
      { provide: APP_INTERCEPTOR, useClass: ScopeInterceptor },
    ],
  };
}
