import { readHttpSettings, readServiceSecret, runService } from '@graph-olap/service-kit';
import { createStore } from '@graph-olap/storage';
import { createWarehouse } from '@graph-olap/warehouse';
import { startSchemaCache } from './app.js';

await runService('schema-cache', (environment) =>
  startSchemaCache({
    http: readHttpSettings(environment),
    internalApiKey: readServiceSecret(environment, 'INTERNAL_API_KEY'),
    patienceMs: environment.integer('SCHEMA_PATIENCE_MS', 3000),
    store: createStore(environment),
    warehouse: createWarehouse(environment),
  }),
);
