import { randomUUID } from 'node:crypto';
import { rm, writeFile } from 'node:fs/promises';
import type { DuckDBConnection } from '@duckdb/node-api';
import { messageOf, sameName } from '@graph-olap/domain';
import { parquetWriteBuffer } from 'hyparquet-writer';
import type { ColumnSource } from 'hyparquet-writer';
import { quoteName } from '../../cypher/text.js';
import { scatter } from '../../duckdb/scatter.js';
import type { Dictionary, PropertyWrite } from '../../engine/graph-engine.js';
import { die } from '../../engine/process/serve.js';
import { doubleLiteral, literal as textLiteral } from '../cypher/parameters.js';
import { Catalog, columnOf } from './catalog.js';
import type { StoredProperty, StoredTable } from './catalog.js';
import type { Database } from './database.js';

const BATCH_NODES = 100_000;

interface Change {
  /** With the property. */
  table: StoredTable;
  property: StoredProperty;
  replaced?: StoredProperty;
}

/** Writes an algorithm's results to files, then to the engine, and last to the catalog. */
export class Writer {
  private staged: Change[] = [];

  constructor(private readonly database: Database) {}

  async stage({ property: name, type, dictionary, labels }: PropertyWrite): Promise<void> {
    this.staged = [];
    for (const { label, values } of labels) {
      const table = this.database.catalog.table(label);
      const property = {
        name,
        type: { kind: dictionary?.type ?? type },
        writtenTo: `written-${randomUUID()}.parquet`,
      };
      if (values.length > 0) await saveValues(property.writtenTo, values, dictionary);
      const replaced = table.properties.find((old) => sameName(old.name, name));
      const properties = [...table.properties.filter((old) => old !== replaced), property];
      this.staged.push({ table: { ...table, properties }, property, replaced });
    }
  }

  async commit(): Promise<void> {
    const changes = this.staged.splice(0);
    await this.database.turnstile.alone(() =>
      // Half a write cannot be undone in the engine. A new one is loaded with the old values.
      this.apply(changes).catch((error) => {
        process.stderr.write(`The write failed: ${messageOf(error)}\n`);
        die();
      }),
    );
    for (const { replaced } of changes) {
      if (replaced?.writtenTo) await rm(replaced.writtenTo, { force: true });
    }
  }

  private async apply(changes: Change[]): Promise<void> {
    const { database } = this;
    await database.withFiles(async (db) => {
      for (const { table, property, replaced } of changes) {
        // Also under the same name: the engine would keep a 1.0 where it is given a 1.
        if (replaced) {
          await database.write(
            `MATCH (n:${quoteName(table.name)}) SET n.${quoteName(replaced.name)} = NULL`,
          );
        }
        await sendWritten(database, db, table, property);
      }
    });
    await database.readNames();
    const { tables } = database.catalog;
    const changed = new Map(changes.map(({ table }) => [table.name, table]));
    database.catalog = new Catalog(tables.map((table) => changed.get(table.name) ?? table));
    await database.catalog.save();
  }
}

async function saveValues(
  file: string,
  values: Float64Array | Uint32Array,
  dictionary?: Dictionary,
): Promise<void> {
  const column: Omit<ColumnSource, 'name'> = dictionary
    ? { data: Array.from(values, (index) => dictionary.texts[index] ?? null), type: 'STRING' }
    : { data: Float64Array.from(values), type: 'DOUBLE', nullable: false, encoding: 'PLAIN' };
  const bytes = parquetWriteBuffer({
    columnData: [{ name: 'value', ...column }],
    codec: 'UNCOMPRESSED',
    statistics: false,
  });
  await writeFile(file, new Uint8Array(bytes), { flush: true });
}

async function sendWritten(
  database: Database,
  db: DuckDBConnection,
  table: StoredTable,
  { name, type }: StoredProperty,
): Promise<void> {
  if (table.rowCount === 0) return;
  const values = new Array<number | string | boolean>(table.rowCount).fill(NaN);
  const cast = type.kind === 'INT64' ? '::DOUBLE' : '';
  await scatter(db, `SELECT place, value${cast} AS value FROM ${columnOf(table, name)}`, values);
  const literal = (value: number | string | boolean): string => {
    if (typeof value !== 'number') return textLiteral(name, value);
    if (Number.isNaN(value)) return 'null';
    // The engine has no literal for infinity, but reads this as it.
    if (!Number.isFinite(value)) return value > 0 ? '1e999' : '-1e999';
    return type.kind === 'DOUBLE' ? doubleLiteral(value) : String(value);
  };
  for (let start = 0; start < values.length; start += BATCH_NODES) {
    const batch = values.slice(start, start + BATCH_NODES).map(literal);
    const first = table.firstId + start;
    await database.write(
      `CYPHER values=[${batch}] first=${first} last=${first + batch.length - 1}
       MATCH (n) WHERE id(n) >= $first AND id(n) <= $last
       SET n.${quoteName(name)} = $values[id(n) - $first]`,
    );
  }
}
