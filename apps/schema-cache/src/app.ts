import { SERVICE_KEY_HEADER } from '@graph-olap/contracts';
import { createHttpApp, Drain, listen, SecretGuard } from '@graph-olap/service-kit';
import type { HttpSettings, RunningService } from '@graph-olap/service-kit';
import type { ObjectStore } from '@graph-olap/storage';
import type { Warehouse } from '@graph-olap/warehouse';
import { HealthController } from './health.controller.js';
import { SchemaController } from './schema.controller.js';
import { TenantCaches } from './tenant-caches.js';

export interface SchemaCacheOptions {
  http: HttpSettings;
  internalApiKey: string;
  /** How long a refresh waits for one schema before it goes on without it. */
  patienceMs: number;
  store: ObjectStore;
  warehouse: Warehouse;
}

class SchemaCacheModule {}

export async function startSchemaCache(options: SchemaCacheOptions): Promise<RunningService> {
  const { http, warehouse, store, patienceMs } = options;
  const caches = new TenantCaches(warehouse, store, patienceMs);

  const app = await createHttpApp({
    settings: http,
    module: {
      module: SchemaCacheModule,
      controllers: [HealthController, SchemaController],
      providers: [{ provide: TenantCaches, useValue: caches }],
    },
  });
  app.useGlobalGuards(new SecretGuard(SERVICE_KEY_HEADER, options.internalApiKey));
  await caches.warmUp();
  const url = await listen(app, http);

  const close = async (): Promise<void> => {
    await app.get(Drain).finishRequests();
    await app.close();
    await caches.close();
    await warehouse.close();
  };
  return { url, close };
}
