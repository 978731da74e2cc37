// FalkorDB takes lists and edges quickly only by GRAPH.BULK, which cannot change what is there. So
// the write goes to the graph's files, and the engine is loaded from them again.
import { randomUUID } from 'node:crypto';
import { open, rm } from 'node:fs/promises';
import type { DuckDBConnection } from '@duckdb/node-api';
import { messageOf, sameName } from '@graph-olap/domain';
import type { GraphType } from '@graph-olap/domain';
import { readFiles } from '../../duckdb/number-file.js';
import { sqlText } from '../../duckdb/sql.js';
import { selectVectors } from '../../engine/bulk-writes.js';
import type { BulkWrite, EdgeWrite, VectorWrite, WrittenEdges } from '../../engine/bulk-writes.js';
import { die } from '../../engine/process/serve.js';
import { Catalog } from './catalog.js';
import type { StoredTable } from './catalog.js';
import type { Database } from './database.js';
import { reload } from './loading.js';

const VECTOR: GraphType = { kind: 'LIST', element: { kind: 'FLOAT' } };

export class BulkWriter {
  private staged?: Catalog;

  constructor(private readonly database: Database) {}

  async stage(write: BulkWrite): Promise<void> {
    const { catalog } = this.database;
    const tables = await this.database.withFiles((db) =>
      write.kind === 'edges' ? withEdges(db, catalog, write) : withVectors(db, catalog, write),
    );
    this.staged = new Catalog(tables);
  }

  async commit(): Promise<void> {
    const { database, staged } = this;
    if (!staged) throw new Error('No write is staged.');
    this.staged = undefined;
    const kept = staged.writtenFiles();
    const replaced = database.catalog.writtenFiles().filter((file) => !kept.includes(file));
    await database.turnstile.alone(async () => {
      try {
        await database.clear();
        database.catalog = staged;
        await reload(database);
        await staged.save();
      } catch (error) {
        // A new engine is loaded with the graph as it was.
        process.stderr.write(`The write failed: ${messageOf(error)}\n`);
        die();
      }
    });
    await Promise.all(replaced.map((file) => rm(file, { force: true })));
  }
}

export function writtenEdges({ tables }: Catalog): WrittenEdges[] {
  return tables.flatMap(({ name, ends, properties, rowCount, writtenTo }) =>
    writtenTo && ends ? [{ type: name, property: properties[0].name, ...ends, rowCount }] : [],
  );
}

async function save(db: DuckDBConnection, select: string): Promise<string> {
  const path = `written-${randomUUID()}.parquet`;
  await db.run(`COPY (${select}) TO ${sqlText(path)}`);
  const file = await open(path, 'r+');
  await file.sync().finally(() => file.close());
  return path;
}

async function withVectors(
  db: DuckDBConnection,
  catalog: Catalog,
  { property: name, dimension, labels }: VectorWrite,
): Promise<StoredTable[]> {
  const changed = new Map<string, StoredTable>();
  for (const { label, file } of labels) {
    const table = catalog.table(label);
    const writtenTo = await save(db, selectVectors(file, dimension));
    const others = table.properties.filter((old) => !sameName(old.name, name));
    changed.set(label, { ...table, properties: [...others, { name, type: VECTOR, writtenTo }] });
  }
  return catalog.tables.map((table) => changed.get(table.name) ?? table);
}

async function withEdges(
  db: DuckDBConnection,
  catalog: Catalog,
  { type, property, parts }: EdgeWrite,
): Promise<StoredTable[]> {
  const tables = catalog.tables.filter(({ name }) => !sameName(name, type));
  const number = Math.max(...tables.map((table) => table.number)) + 1;
  for (const { from, to, rowCount, file } of parts) {
    const columns = 'source::UINTEGER AS source, target::UINTEGER AS target, score AS c0';
    tables.push({
      kind: 'edge',
      name: type,
      ends: { from, to },
      number,
      rowCount,
      firstId: 0,
      properties: [{ name: property, type: { kind: 'DOUBLE' } }],
      writtenTo: await save(db, `SELECT ${columns} FROM ${readFiles(file)}`),
    });
  }
  let edgeCount = 0;
  return tables.map((table) => {
    if (table.kind === 'node') return table;
    edgeCount += table.rowCount;
    return { ...table, firstId: edgeCount - table.rowCount };
  });
}
