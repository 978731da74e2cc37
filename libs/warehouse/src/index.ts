export * from './create-warehouse.js';
export * from './duckdb/duckdb-warehouse.js';
export { DEFAULT_SCHEMA, LOCAL_CATALOG } from './folder/data-file.js';
export { isWithin, realPathSoFar } from './folder/boundary.js';
export { ownDataDir } from './folder/tenant-folders.js';
export * from './scratch-area.js';
export * from './warehouse.js';
