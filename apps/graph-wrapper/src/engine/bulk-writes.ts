// Writes that are too large to set value by value. Their rows come in files of plain numbers.
import { readFiles, vectorSql } from '../duckdb/number-file.js';

/** Each file has a row for every position of its label, in the fields of `VECTOR_FIELD`. */
export interface VectorWrite {
  kind: 'vectors';
  property: string;
  dimension: number;
  labels: { label: string; file: string }[];
}

/** The edges that a written type has between two labels. */
export interface WrittenEdges {
  type: string;
  /** The name of the score. */
  property: string;
  from: string;
  to: string;
  rowCount: number;
}

/** Each file has the positions `source` and `target`, and a `score`, sorted by source. */
export interface EdgeWrite {
  kind: 'edges';
  type: string;
  property: string;
  parts: { from: string; to: string; rowCount: number; file: string }[];
}

export type BulkWrite = VectorWrite | EdgeWrite;

export const VECTOR_FIELD = 'vector';

/** The SQL for a label's vectors as lists named `value`, by position. */
export function selectVectors(file: string, dimension: number): string {
  return `SELECT ${vectorSql(VECTOR_FIELD, dimension)} AS value FROM ${readFiles(file)}`;
}
