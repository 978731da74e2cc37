export * from './create-warehouse.js';
export * from './duckdb/duckdb-warehouse.js';
export * from './scratch-area.js';
export * from './warehouse.js';
