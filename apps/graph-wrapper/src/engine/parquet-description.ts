import type { QueryOutcome } from './graph-engine.js';
import { formatValueType } from './value-type.js';

export type ResultShape = Pick<QueryOutcome, 'columns' | 'rowCount'>;

/** Where a file's metadata holds its description. */
export const DESCRIPTION_KEY = 'graph_olap';

/** Parquet's own types cannot tell a node or an interval from text. */
export function describeResult({ columns, rowCount }: ResultShape): string {
  return JSON.stringify({
    columns: columns.map(({ name }) => name),
    column_types: columns.map(({ type }) => formatValueType(type)),
    row_count: rowCount,
  });
}
