import type { DuckDBConnection } from '@duckdb/node-api';
import { sqlFiles, sqlName, sqlText } from '../duckdb/sql.js';
import type { QueryOutcome } from '../engine/graph-engine.js';
import { declareType, GRAPH_ELEMENTS, renameSimple } from '../engine/value-type.js';

/** Parquet has no such types, or (its interval) one that holds only milliseconds. */
const AS_TEXT = [...GRAPH_ELEMENTS, 'INTERNAL_ID', 'INTERVAL', 'INT128', 'UINT128'];
const DEFAULT_OBJECT_BYTES = 16 * 1024 * 1024;

function duckDbName(name: string): string {
  if (AS_TEXT.includes(name)) return 'VARCHAR';
  // In DuckDB, INT8 is eight bytes.
  return name === 'INT8' ? 'TINYINT' : name;
}

/** Turns the JSON Lines that the engine wrote into Parquet with the result's types. */
export async function writeParquet(
  db: DuckDBConnection,
  { columns, longestRowBytes }: QueryOutcome,
  linesFile: string,
  parquetFile: string,
): Promise<void> {
  const types = columns.map(({ type }, index) => {
    const declared = declareType(renameSimple(type, duckDbName), sqlName);
    return `c${index}: ${sqlText(declared)}`;
  });
  const named = columns.map(({ name }, index) => `result.c${index} AS ${sqlName(name)}`);
  await db.run(
    `COPY (
       SELECT ${named.join(', ')}
       FROM read_json(${sqlFiles([linesFile])}, format = 'newline_delimited',
         columns = {${types.join(', ')}}, hive_partitioning = false,
         maximum_object_size = ${Math.max(longestRowBytes, DEFAULT_OBJECT_BYTES)}) AS result
     ) TO ${sqlText(parquetFile)} (FORMAT parquet)`,
  );
}
