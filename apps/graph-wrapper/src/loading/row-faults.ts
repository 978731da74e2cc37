// Finds the rows that the engine would refuse, in SQL. Columns are renamed c0, c1, ... by position.
import type { DuckDBConnection } from '@duckdb/node-api';
import { sqlFiles, sqlName, sqlText } from '../duckdb/sql.js';
import { storable } from './load-failure.js';
import { pathsOf } from './snapshot.js';
import type { SnapshotTable } from './snapshot.js';

const SAMPLE_COUNT = 5;
const SAMPLE_CHARS = 1000;

export interface Fault {
  count: number;
  samples: string[];
}

export interface RowFaults {
  nullKey: Fault;
  missingEndpoint: Fault;
  /** Rows equal in every column to an earlier one. */
  repeat: Fault;
  /** Rows with an earlier one's key and other values. */
  conflict: Fault;
  /** A query for the rows that are left. */
  soundRows: string;
}

const NO_FAULT: Fault = { count: 0, samples: [] };

function columnsOf(table: SnapshotTable): string[] {
  return table.definition.columns.map((_, index) => `c${index}`);
}

function rowsOf(table: SnapshotTable): string {
  const files = sqlFiles(pathsOf(table));
  return `read_parquet(${files}, hive_partitioning = false) AS source(${columnsOf(table)})`;
}

/** `faults` gives `sample` and `rows`: a key as text, and how many rows it stands for. */
async function summarise(db: DuckDBConnection, faults: string): Promise<Fault> {
  const reader = await db.runAndReadAll(
    `SELECT coalesce(sum(rows), 0), min(left(sample, ${SAMPLE_CHARS}), ${SAMPLE_COUNT})
     FROM (SELECT sample, sum(rows) AS rows FROM (${faults}) GROUP BY sample)`,
  );
  const [[count, samples]] = reader.getRowsJS();
  return { count: Number(count), samples: ((samples ?? []) as string[]).map(storable) };
}

export async function findNodeFaults(
  db: DuckDBConnection,
  table: SnapshotTable,
): Promise<RowFaults> {
  const numbered = `(SELECT *, row_number() OVER () AS position FROM ${rowsOf(table)})`;
  await db.run(
    `CREATE TABLE repeated AS
     SELECT c0, count(*) AS copies, min(position) AS first FROM ${numbered}
     WHERE c0 IS NOT NULL GROUP BY c0 HAVING copies > 1`,
  );
  await db.run(
    `CREATE TABLE variants AS
     SELECT c0, count(*) AS variants
     FROM (SELECT DISTINCT * FROM ${rowsOf(table)} SEMI JOIN repeated USING (c0)) GROUP BY c0`,
  );
  const byKey = (rows: string): Promise<Fault> =>
    summarise(
      db,
      `SELECT c0::VARCHAR AS sample, ${rows} AS rows
       FROM repeated JOIN variants USING (c0) WHERE ${rows} > 0`,
    );
  return {
    nullKey: await summarise(
      db,
      `SELECT 'NULL in row ' || position AS sample, 1 AS rows FROM ${numbered} WHERE c0 IS NULL`,
    ),
    missingEndpoint: NO_FAULT,
    repeat: await byKey('copies - variants'),
    conflict: await byKey('variants - 1'),
    soundRows: `SELECT * FROM ${numbered} LEFT JOIN repeated USING (c0)
      WHERE c0 IS NOT NULL AND position = coalesce(first, position) ORDER BY position`,
  };
}

export async function findEdgeFaults(
  db: DuckDBConnection,
  table: SnapshotTable,
  from: SnapshotTable,
  to: SnapshotTable,
): Promise<RowFaults> {
  const isKeyOf = (column: string, nodes: SnapshotTable): string =>
    nodes.rowCount === 0
      ? 'false'
      : `${column} IN (SELECT c0 FROM ${rowsOf(nodes)} WHERE c0 IS NOT NULL)`;
  await db.run(
    `CREATE TABLE faulty AS
     SELECT c0, c1, ${isKeyOf('c0', from)} AS has_from, ${isKeyOf('c1', to)} AS has_to
     FROM ${rowsOf(table)} WHERE (has_from AND has_to) IS NOT TRUE`,
  );
  const complete = 'faulty WHERE c0 IS NOT NULL AND c1 IS NOT NULL';
  return {
    nullKey: await summarise(
      db,
      `SELECT coalesce(c0::VARCHAR, 'NULL') || ' -> ' || coalesce(c1::VARCHAR, 'NULL') AS sample,
       1 AS rows FROM faulty WHERE c0 IS NULL OR c1 IS NULL`,
    ),
    // A row of which both ends are unknown gives two samples and counts once.
    missingEndpoint: await summarise(
      db,
      `SELECT c0::VARCHAR AS sample, 1 AS rows FROM ${complete} AND NOT has_from UNION ALL
       SELECT c1::VARCHAR, has_from::INTEGER FROM ${complete} AND NOT has_to`,
    ),
    repeat: NO_FAULT,
    conflict: NO_FAULT,
    soundRows: `SELECT * FROM ${rowsOf(table)}
      WHERE ${isKeyOf('c0', from)} AND ${isKeyOf('c1', to)}`,
  };
}

export async function writeSoundRows(
  db: DuckDBConnection,
  table: SnapshotTable,
  { soundRows }: RowFaults,
  file: string,
): Promise<void> {
  const named = table.definition.columns.map(({ name }, i) => `sound.c${i} AS ${sqlName(name)}`);
  await db.run(
    `COPY (SELECT ${named.join(', ')} FROM (${soundRows}) AS sound) TO ${sqlText(file)}
     (FORMAT parquet, PARQUET_VERSION v1)`,
  );
}
