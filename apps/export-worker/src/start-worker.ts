import { join } from 'node:path';
import { messageOf } from '@graph-olap/domain';
import { createHttpApp, listen, readHttpSettings, StartupError } from '@graph-olap/service-kit';
import type { Environment, RunningService } from '@graph-olap/service-kit';
import { createStore, ObjectStore } from '@graph-olap/storage';
import { createWarehouse, ScratchArea, Warehouse } from '@graph-olap/warehouse';
import type { DynamicModule } from '@nestjs/common';
import { ClaimLoop } from './exports/claim-loop.js';
import { ExportJobsRepository } from './exports/export-jobs.repository.js';
import { ExportMetrics } from './exports/export-metrics.js';
import { ExportService } from './exports/export.service.js';
import { TableExporter } from './exports/table-exporter.js';
import { HealthController } from './health/health.controller.js';
import { WorkerSettings } from './settings.js';

class WorkerModule {}

function workerModule(
  settings: WorkerSettings,
  warehouse: Warehouse,
  store: ObjectStore,
): DynamicModule {
  return {
    module: WorkerModule,
    controllers: [HealthController],
    providers: [
      { provide: WorkerSettings, useValue: settings },
      { provide: Warehouse, useValue: warehouse },
      { provide: ObjectStore, useValue: store },
      { provide: ScratchArea, useValue: new ScratchArea(join(settings.home.scratch, 'exports')) },
      ExportJobsRepository,
      ExportMetrics,
      TableExporter,
      ExportService,
      ClaimLoop,
    ],
  };
}

export async function startWorker(environment: Environment): Promise<RunningService> {
  const settings = new WorkerSettings(environment);
  const http = readHttpSettings(environment);
  const store = createStore(environment);
  const warehouse = createWarehouse(environment);
  // Also warms DuckDB up, so that the first job does not pay for it.
  await warehouse.ping().catch((error) => {
    throw new StartupError(messageOf(error));
  });

  const module = workerModule(settings, warehouse, store);
  const app = await createHttpApp({ module, settings: http });
  const url = await listen(app, http);
  const loop = app.get(ClaimLoop);
  loop.start();
  return {
    url,
    async close() {
      await loop.stop();
      await warehouse.close();
      await app.close();
    },
  };
}
