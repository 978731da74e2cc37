import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import type { DuckDBConnection } from '@duckdb/node-api';
import { parseDeclaredType } from '@graph-olap/domain';
import type { GraphType, ManifestTable, RowRules } from '@graph-olap/domain';
import { sha256OfFile } from '@graph-olap/storage';

export interface TableSource {
  name: string;
  /** Makes it an edge type. */
  ends?: [from: string, to: string];
  sql: string;
  /** The graph type of each of the query's columns. */
  types: string[];
}

export const MANIFEST_KEY = 'manifest.json';

export const sqlText = (text: string) => `'${text.replaceAll("'", "''")}'`;

export async function withDuckDb<T>(work: (db: DuckDBConnection) => Promise<T>): Promise<T> {
  const database = await DuckDBInstance.create(':memory:', {
    autoinstall_known_extensions: 'false',
  });
  const db = await database.connect();
  try {
    return await work(db);
  } finally {
    db.closeSync();
    database.closeSync();
  }
}

async function exportTable(store: string, source: TableSource): Promise<ManifestTable> {
  const key = `${source.name}.parquet`;
  const path = join(store, key);
  const { names, row_count } = await withDuckDb(async (db) => ({
    names: (await db.run(`SELECT * FROM (${source.sql}) LIMIT 0`)).columnNames(),
    row_count: (await db.run(`COPY (${source.sql}) TO ${sqlText(path)}`)).rowsChanged,
  }));
  return {
    kind: source.ends ? 'edge' : 'node',
    name: source.name,
    columns: names.map((name, i) => ({
      name,
      type: parseDeclaredType(source.types[i]) as GraphType,
    })),
    row_count,
    files: [{ key, row_count, size_bytes: statSync(path).size, sha256: await sha256OfFile(path) }],
  };
}

/** Writes the files of a snapshot, with as much of a manifest as a wrapper reads. */
export async function writeSnapshot(
  store: string,
  sources: TableSource[],
  rules: Partial<RowRules> = {},
): Promise<void> {
  const manifest = {
    format_version: 1,
    on_invalid_rows: 'skip',
    on_duplicate_key: 'fail',
    ...rules,
    edge_definitions: sources.flatMap(({ name, ends }) =>
      ends ? [{ type: name, from_node: ends[0], to_node: ends[1] }] : [],
    ),
    tables: await Promise.all(sources.map((source) => exportTable(store, source))),
  };
  writeFileSync(join(store, MANIFEST_KEY), JSON.stringify(manifest));
}
