import { open } from 'node:fs/promises';
import type { DuckDBConnection } from '@duckdb/node-api';
import { sqlFiles, sqlText } from '../../duckdb/sql.js';
import type { TableDefinition } from '../../engine/graph-engine.js';
import { propertiesOf } from '../../engine/table-properties.js';
import { fileOf } from './catalog.js';
import type { Catalog, StoredTable } from './catalog.js';

/** Copies a table's rows to its own file. FalkorDB knows nothing of keys, so they are checked here. */
export async function storeTable(
  db: DuckDBConnection,
  catalog: Catalog,
  definition: TableDefinition,
  files: string[],
): Promise<StoredTable> {
  const { kind, name, ends } = definition;
  if (/[:`]/.test(name)) {
    throw new Error('On FalkorDB, a label or edge type cannot hold a colon or a backtick.');
  }
  const table: StoredTable = {
    kind,
    name,
    ends,
    number: catalog.tables.length,
    rowCount: 0,
    firstId: catalog.tables.reduce((sum, t) => sum + (t.kind === kind ? t.rowCount : 0), 0),
    properties: propertiesOf(definition),
  };
  if (files.length === 0) return table;

  const columns = [
    ...(ends ? ['from_key', 'to_key'] : []),
    ...table.properties.map((_, i) => `c${i}`),
  ];
  const source = `read_parquet(${sqlFiles(files)}, hive_partitioning = false) AS source(${columns})`;
  const numbered = `SELECT (row_number() OVER () - 1)::UINTEGER AS place, ${columns} FROM ${source}`;
  const counts = await db.runAndReadAll(
    `SELECT count(*), ${ends ? 'count(*)' : 'count(DISTINCT c0)'} FROM ${source}`,
  );
  const [rowCount, keyCount] = counts.getRows()[0].map(Number);
  if (keyCount < rowCount) throw new Error('A key is NULL or repeated.');
  if (rowCount === 0) return table;

  const rows = ends
    ? withEnds(numbered, catalog.table(ends.from), catalog.table(ends.to))
    : numbered;
  const { rowsChanged } = await db.run(`COPY (${rows}) TO ${sqlText(fileOf(table))}`);
  if (rowsChanged < rowCount) throw new Error('An endpoint is NULL or unknown.');
  const file = await open(fileOf(table), 'r+');
  await file.sync().finally(() => file.close());
  return { ...table, rowCount };
}

/** The edges whose ends are known, sorted by source, which makes the file their adjacency list. */
function withEnds(edges: string, from: StoredTable, to: StoredTable): string {
  if (from.rowCount === 0 || to.rowCount === 0) throw new Error('An endpoint is unknown.');
  return `SELECT a.place AS source, b.place AS target, e.* EXCLUDE (from_key, to_key)
    FROM (${edges}) e
    JOIN ${sqlText(fileOf(from))} a ON a.c0 = e.from_key
    JOIN ${sqlText(fileOf(to))} b ON b.c0 = e.to_key
    ORDER BY a.place, e.place`;
}
