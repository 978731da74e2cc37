import { resolve } from 'node:path';
import { homeLayout } from '@graph-olap/processes';
import type { Environment } from '@graph-olap/service-kit';
import { DuckDbWarehouse } from './duckdb/duckdb-warehouse.js';
import { DEFAULT_MEMORY_MB } from './duckdb/sessions.js';
import { readTrinoSettings } from './trino/settings.js';
import { TrinoWarehouse } from './trino/trino-warehouse.js';
import type { Warehouse } from './warehouse.js';

/** The warehouse that the settings name. Nothing is opened until it is used. */
export function createWarehouse(environment: Environment): Warehouse {
  const home = resolve(environment.text('HOME'));
  const layout = homeLayout(home);
  const memoryMb = environment.integer('WAREHOUSE_MEMORY_MB', DEFAULT_MEMORY_MB, { min: 128 });
  if (environment.choice('WAREHOUSE', ['duckdb', 'trino'], 'duckdb') === 'trino') {
    return new TrinoWarehouse(readTrinoSettings(environment), layout.scratch, memoryMb);
  }
  return new DuckDbWarehouse({
    dataDir: environment.text('DATA_DIR'),
    cacheDir: layout.cache,
    scratchDir: layout.scratch,
    home,
    memoryMb,
  });
}
