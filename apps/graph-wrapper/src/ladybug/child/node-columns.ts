// One property of all the nodes of several labels, as numbers or by its place in sort order.
import { quoteName } from '../../cypher/text.js';
import type { Categories, NodeColumn, PropertySchema } from '../../engine/graph-engine.js';
import { formatValueType, isFloat, isInteger, isNumber } from '../../engine/value-type.js';
import { BulkReader } from './bulk-reader.js';
import type { Database } from './database.js';

/** `whole` tells apart the integers that one DOUBLE stands for. */
const VALUE_ORDER = 'number NULLS LAST, whole, text';

/** The Cypher that reads a property, and the SQL columns to make of that `value`. */
type Reading = (value: string, property: PropertySchema) => { cypher: string; sql: string };

const asNumber: Reading = (value) => ({ cypher: `CAST(${value} AS DOUBLE)`, sql: 'value' });

const asSortable: Reading = (value, { type }) => {
  // The engine's own text has six decimals for a float, and a capital for a boolean.
  const isLeftToDuckDb = isFloat(type) || ['BOOL', 'STRING'].includes(formatValueType(type));
  return {
    cypher: isLeftToDuckDb ? value : `CAST(${value} AS STRING)`,
    sql: `${isNumber(type) ? 'value' : 'NULL'}::DOUBLE AS number,
      ${isInteger(type) ? 'value' : 'NULL'}::HUGEINT AS whole, value::VARCHAR AS text`,
  };
};

/** Gives `work` the SQL for the values that are not NULL, and an array of NULLs to fill. */
async function readColumns(
  database: Database,
  columns: NodeColumn[],
  reading: Reading,
  work: (reader: BulkReader, rows: string, target: Float64Array) => Promise<void>,
): Promise<Float64Array> {
  return BulkReader.use(database, async (reader) => {
    const parts: string[] = [];
    let base = 0;
    for (const { label, rowCount, property } of columns) {
      if (property && rowCount > 0) {
        const { cypher, sql } = reading(`n.${quoteName(property.name)}`, property);
        const table = await reader.export(
          `MATCH (n:${quoteName(label)}) RETURN offset(id(n)) AS place, ${cypher} AS value`,
        );
        parts.push(`SELECT place + ${base} AS place, ${sql} FROM ${table} WHERE value NOTNULL`);
      }
      base += rowCount;
    }
    const target = new Float64Array(base).fill(NaN);
    if (parts.length > 0) await work(reader, parts.join(' UNION ALL '), target);
    return target;
  });
}

export function numbers(database: Database, columns: NodeColumn[]): Promise<Float64Array> {
  return readColumns(database, columns, asNumber, (reader, rows, target) =>
    reader.scatter(rows, target),
  );
}

export function ranks(database: Database, columns: NodeColumn[]): Promise<Float64Array> {
  const rank = `(row_number() OVER (ORDER BY ${VALUE_ORDER}, place) - 1)::DOUBLE`;
  return readColumns(database, columns, asSortable, (reader, rows, target) =>
    reader.scatter(`SELECT place, ${rank} AS value FROM (${rows})`, target),
  );
}

export async function categories(database: Database, columns: NodeColumn[]): Promise<Categories> {
  const texts: string[] = [];
  const codes = await readColumns(database, columns, asSortable, async (reader, rows, target) => {
    await reader.run(
      `CREATE TABLE coded AS
       SELECT place, text, dense_rank() OVER (ORDER BY ${VALUE_ORDER}) - 1 AS code FROM (${rows})`,
    );
    await reader.scatter('SELECT place, code::DOUBLE AS value FROM coded', target);
    await reader.scatter(
      'SELECT DISTINCT code AS place, text AS value FROM coded ORDER BY 1',
      texts,
    );
  });
  return { codes, texts };
}
