// One property of all the nodes of several labels, as numbers or by its place in sort order.
import type { DuckDBConnection } from '@duckdb/node-api';
import { scatter } from '../duckdb/scatter.js';
import type { Categories, NodeColumn, PropertySchema } from './graph-engine.js';
import { isInteger, isNumber } from './value-type.js';

export type ColumnForm = 'number' | 'sortable' | 'list' | 'length';

/** Puts an engine's columns within DuckDB's reach. */
export interface ColumnReader {
  readonly db: DuckDBConnection;
  /** The SQL that names a table of each node's `place` and `value`. */
  column(label: string, property: PropertySchema, form: ColumnForm): Promise<string>;
}

/** `whole` tells apart the integers that one DOUBLE stands for. */
const VALUE_ORDER = 'number NULLS LAST, whole, text';

function selectValue({ type }: PropertySchema, form: ColumnForm): string {
  if (form === 'list') return 'value';
  if (form !== 'sortable') return 'value::DOUBLE AS value';
  return `${isNumber(type) ? 'value' : 'NULL'}::DOUBLE AS number,
    ${isInteger(type) ? 'value' : 'NULL'}::HUGEINT AS whole, value::VARCHAR AS text`;
}

/** Gives `work` the SQL for the values that are not NULL, and an array of NULLs to fill. */
export async function readColumns(
  reader: ColumnReader,
  columns: NodeColumn[],
  form: ColumnForm,
  work: (rows: string, target: Float64Array) => Promise<void>,
): Promise<Float64Array> {
  const parts: string[] = [];
  let base = 0;
  for (const { label, rowCount, property } of columns) {
    if (property && rowCount > 0) {
      const table = await reader.column(label, property, form);
      const value = selectValue(property, form);
      parts.push(`SELECT place + ${base} AS place, ${value} FROM ${table} WHERE value NOTNULL`);
    }
    base += rowCount;
  }
  const target = new Float64Array(base).fill(NaN);
  if (parts.length > 0) await work(parts.join(' UNION ALL '), target);
  return target;
}

export function numbers(reader: ColumnReader, columns: NodeColumn[]): Promise<Float64Array> {
  return readColumns(reader, columns, 'number', (rows, target) => scatter(reader.db, rows, target));
}

export function ranks(reader: ColumnReader, columns: NodeColumn[]): Promise<Float64Array> {
  const rank = `(row_number() OVER (ORDER BY ${VALUE_ORDER}, place) - 1)::DOUBLE`;
  return readColumns(reader, columns, 'sortable', (rows, target) =>
    scatter(reader.db, `SELECT place, ${rank} AS value FROM (${rows})`, target),
  );
}

export async function categories(reader: ColumnReader, columns: NodeColumn[]): Promise<Categories> {
  const { db } = reader;
  const texts: string[] = [];
  const codes = await readColumns(reader, columns, 'sortable', async (rows, target) => {
    await db.run(
      `CREATE TABLE coded AS
       SELECT place, text, dense_rank() OVER (ORDER BY ${VALUE_ORDER}) - 1 AS code FROM (${rows})`,
    );
    await scatter(db, 'SELECT place, code::DOUBLE AS value FROM coded', target);
    await scatter(db, 'SELECT DISTINCT code AS place, text AS value FROM coded ORDER BY 1', texts);
  });
  return { codes, texts };
}
