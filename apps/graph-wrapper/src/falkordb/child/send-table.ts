import type { DuckDBConnection, DuckDBDataChunk } from '@duckdb/node-api';
import { isIntegerType } from '@graph-olap/domain';
import { quoteName } from '../../cypher/text.js';
import { sqlText } from '../../duckdb/sql.js';
import { heldValue } from '../held-types.js';
import { BulkBuffer, NulCharacter } from './bulk-buffer.js';
import { columnOf, fileOf } from './catalog.js';
import type { StoredTable } from './catalog.js';
import type { Database } from './database.js';

const BATCH_BYTES = 16 * 1024 * 1024;

/** Loads a stored table, with all that was written to it, into the engine. */
export async function sendTable(
  database: Database,
  db: DuckDBConnection,
  table: StoredTable,
): Promise<void> {
  const { properties } = table;
  const names = properties.map(({ name }) => name);
  let batch = new BulkBuffer(table.name, names);

  if (table.rowCount > 0) {
    const values = properties.map(({ type, writtenTo }, index) =>
      heldValue(writtenTo ? `w${index}.value` : `c${index}`, type),
    );
    const joins = properties.map(({ name, writtenTo }, index) =>
      writtenTo ? `POSITIONAL JOIN ${columnOf(table, name)} w${index}` : '',
    );
    const selected = [...endIds(database, table), ...values];
    for await (const chunk of await db.stream(
      `SELECT ${selected} FROM ${sqlText(fileOf(table))} ${joins.join(' ')}`,
    )) {
      if (batch.length > BATCH_BYTES) {
        await database.bulk(table.kind, batch);
        batch = new BulkBuffer(table.name, names);
      }
      addRows(batch, chunk, names);
    }
  }
  await database.bulk(table.kind, batch);
  if (await suitsIndex(db, table)) {
    await database.write(
      `CREATE INDEX FOR (n:${quoteName(table.name)}) ON (n.${quoteName(names[0])})`,
    );
  }
}

function endIds({ catalog }: Database, { ends }: StoredTable): string[] {
  if (!ends) return [];
  const [from, to] = [ends.from, ends.to].map((label) => catalog.table(label).firstId);
  return [`(source + ${from})::UINTEGER`, `(target + ${to})::UINTEGER`];
}

function addRows(batch: BulkBuffer, chunk: DuckDBDataChunk, names: string[]): void {
  const { rowCount, columnCount } = chunk;
  const vectors = Array.from({ length: columnCount }, (_, index) => chunk.getColumnVector(index));
  const endCount = columnCount - names.length;
  let column = 0;
  try {
    for (let row = 0; row < rowCount; row++) {
      for (column = 0; column < endCount; column++)
        batch.count(vectors[column].getItem(row) as number);
      for (; column < columnCount; column++) batch.value(vectors[column].getItem(row));
    }
  } catch (error) {
    if (!(error instanceof NulCharacter)) throw error;
    throw new Error(
      `${names[column - endCount]} holds a NUL character, which FalkorDB cannot store. ` +
        'Replace chr(0) in the SQL, or use wrapper_type ryugraph.',
      { cause: error },
    );
  }
  batch.rowCount += rowCount;
}

/**
 * FalkorDB's index gives wrong rows for text (it takes "a " for "a"), and compares numbers as
 * doubles. So only keys that are integers within ±2^53 have one.
 */
async function suitsIndex(db: DuckDBConnection, table: StoredTable): Promise<boolean> {
  if (table.kind === 'edge' || table.rowCount === 0) return false;
  const [key] = table.properties;
  if (!isIntegerType(key.type) || key.name.includes('`')) return false;
  const largest = await db.runAndReadAll(
    `SELECT max(abs(c0::DOUBLE)) FROM ${sqlText(fileOf(table))}`,
  );
  return Number.isSafeInteger(largest.getRows()[0][0]);
}
