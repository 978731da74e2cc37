import type { ResultPageDto } from '@graph-olap/contracts';
import { invalid } from '../http/invalid.js';
import type { ResultTable } from './result-table.js';

/** The numbers of the rows on a page. Ties keep their order, and NULL is last either way. */
export function pageOf(
  table: ResultTable,
  { offset = 0, limit, order }: ResultPageDto,
): Uint32Array {
  const end = Math.min(table.rowCount, offset + (limit ?? Infinity));
  if (offset >= end) return new Uint32Array();
  if (!order) return new Uint32Array(end - offset).map((_, index) => offset + index);

  const sign = order === 'asc' ? 1 : -1;
  const values = sortColumn(table);
  const keys = new Float64Array(table.rowCount).map((_, row) => {
    const value = Number(values[row] ?? NaN);
    return Number.isNaN(value) ? Infinity : sign * value;
  });
  // The built-in sort of plain numbers is fast, so it finds which rows are worth ordering.
  const last = keys.toSorted()[end - 1];
  const rows: number[] = [];
  for (let row = 0; row < keys.length; row++) if (keys[row] <= last) rows.push(row);
  rows.sort((a, b) => keys[a] - keys[b] || a - b);
  return Uint32Array.from(rows.slice(offset, end));
}

/** `value`, or else the last column of numbers, which is where a table has its score or cost. */
function sortColumn({ columns }: ResultTable): ArrayLike<unknown> {
  const numeric = columns.filter(({ type }) => type === 'DOUBLE' || type === 'INT64');
  const column = numeric.find(({ name }) => name === 'value') ?? numeric.at(-1);
  if (column) return column.values;
  throw invalid('order', 'has no effect: these rows have no column of numbers. Leave it out');
}
