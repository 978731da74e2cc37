import type { QueryOutcome } from './graph-engine.js';
import { formatValueType } from './value-type.js';

export type ResultShape = Pick<QueryOutcome, 'columns' | 'rowCount'>;

/** Parquet's own types cannot tell a node or an interval from text. */
export function describeResult({ columns, rowCount }: ResultShape): string {
  return JSON.stringify({
    columns: columns.map(({ name }) => name),
    column_types: columns.map(({ type }) => formatValueType(type)),
    row_count: rowCount,
  });
}
