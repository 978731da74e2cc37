import { isScalarType } from '../graph-type.js';
import { quoteName } from '../mapping/names.js';
import { asText } from './source-table.js';
import type { Column, Table } from './source-table.js';

export interface Selected {
  column: Column;
  /** Set where a key and the columns that point at it differ in type. */
  isText?: boolean;
  name?: string;
}

export function valueOf({ column, isText }: Selected): string {
  return isText && column.keyKind !== 'text' ? asText(column.value) : column.value;
}

export function selectSql(selected: Selected[], from: string): string {
  const list = selected.map((item) => {
    const [value, name] = [valueOf(item), quoteName(item.name ?? item.column.name)];
    return value === name ? name : `${value} AS ${name}`;
  });
  return `SELECT ${list.join(', ')} FROM ${from}`;
}

/** The table with one row for each key. Sorting makes it the same row every time. */
export function oneRowEach(table: Table, key: Column): string {
  if (key.distinct === key.filled) return table.reference;
  const order = table.columns
    .filter(({ source }) => source.graphType && isScalarType(source.graphType))
    .map(({ value }) => value);
  const number = `row_number() OVER (PARTITION BY ${key.value} ORDER BY ${order.join(', ')})`;
  return (
    `(SELECT * FROM (SELECT *, ${number} AS "row of key" FROM ${table.reference}) AS numbered ` +
    `WHERE "row of key" = 1) AS kept`
  );
}

/** Every value that occurs in any of the columns, once. */
export function valuesSql(sources: (Selected & { table: Table })[]): string {
  const select = sources.length === 1 ? 'SELECT DISTINCT' : 'SELECT';
  return sources
    .map((source) => {
      const rows = `${source.table.reference} WHERE ${source.column.value} IS NOT NULL`;
      return `${select} ${valueOf(source)} AS id FROM ${rows}`;
    })
    .join(' UNION ');
}
