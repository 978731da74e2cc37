import type { DuckDBConnection } from '@duckdb/node-api';
import { copyToParquet } from '../duckdb/copy-to-parquet.js';
import { sqlFiles, sqlName, sqlText } from '../duckdb/sql.js';
import type { QueryOutcome } from '../engine/graph-engine.js';
import { declareType, GRAPH_ELEMENTS, MIXED_NAME, renameSimple } from '../engine/value-type.js';
import type { ValueType } from '../engine/value-type.js';

/** Parquet has no such types, or (its interval) one that holds only milliseconds. */
const AS_TEXT = [...GRAPH_ELEMENTS, MIXED_NAME, 'INTERNAL_ID', 'INTERVAL', 'INT128', 'UINT128'];
const DEFAULT_OBJECT_BYTES = 16 * 1024 * 1024;

function duckDbName(name: string): string {
  if (AS_TEXT.includes(name)) return 'VARCHAR';
  // In DuckDB, INT8 is eight bytes.
  return name === 'INT8' ? 'TINYINT' : name;
}

/** Bytes come as escaped text, which only a cast unescapes. */
function jsonName(name: string): string {
  return name === 'BLOB' ? 'VARCHAR' : duckDbName(name);
}

/** Turns the JSON Lines that the engine wrote into Parquet with the result's types. */
export async function writeParquet(
  db: DuckDBConnection,
  { columns, rowCount, longestRowBytes }: QueryOutcome,
  linesFile: string,
  parquetFile: string,
): Promise<void> {
  const declare = (type: ValueType, rename: (name: string) => string): string =>
    declareType(renameSimple(type, rename), sqlName);
  const types = columns.map(({ type }, i) => `c${i}: ${sqlText(declare(type, jsonName))}`);
  const named = columns.map(
    ({ name, type }, i) => `CAST(result.c${i} AS ${declare(type, duckDbName)}) AS ${sqlName(name)}`,
  );
  const select = `SELECT ${named.join(', ')}
    FROM read_json(${sqlFiles([linesFile])}, format = 'newline_delimited',
      columns = {${types.join(', ')}}, hive_partitioning = false,
      maximum_object_size = ${Math.max(longestRowBytes, DEFAULT_OBJECT_BYTES)}) AS result`;
  await db.run(copyToParquet(select, { columns, rowCount }, parquetFile));
}
