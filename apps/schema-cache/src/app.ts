import { SERVICE_KEY_HEADER } from '@graph-olap/contracts';
import { createHttpApp, listen, SecretGuard } from '@graph-olap/service-kit';
import type { HttpSettings, RunningService } from '@graph-olap/service-kit';
import type { ObjectStore } from '@graph-olap/storage';
import type { Warehouse } from '@graph-olap/warehouse';
import { HealthController } from './health.controller.js';
import { SchemaController } from './schema.controller.js';
import { SchemaService } from './schema.service.js';
import { StoredCopyRepository } from './stored-copy.repository.js';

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
  const schemas = new SchemaService(warehouse, new StoredCopyRepository(store), patienceMs);
  await schemas.restore();

  const app = await createHttpApp({
    settings: http,
    module: {
      module: SchemaCacheModule,
      controllers: [HealthController, SchemaController],
      providers: [{ provide: SchemaService, useValue: schemas }],
    },
  });
  app.useGlobalGuards(new SecretGuard(SERVICE_KEY_HEADER, options.internalApiKey));
  const url = await listen(app, http);
  schemas.refreshInBackground();

  const close = async (): Promise<void> => {
    await app.close();
    await schemas.close();
    await warehouse.close();
  };
  return { url, close };
}
