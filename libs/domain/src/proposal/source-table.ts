import type { SourceColumn } from '../definitions.js';

export interface SourceTable {
  name: string;
  /** The table as SQL names it. */
  reference: string;
  columns: SourceColumn[];
}

/** Runs a query, in the SQL that DuckDB and Trino share, whose values are all numbers or NULL. */
export type Measure = (sql: string) => Promise<(number | null)[][]>;

export interface Column {
  source: SourceColumn;
  /** A valid property name: the source's own, if that is one. */
  name: string;
  /** SQL for the value. */
  value: string;
  /** Absent if the column cannot be a key, or an edge's end. */
  keyKind?: 'integer' | 'text' | 'uuid';
  /** How many values are not NULL. */
  filled: number;
  distinct: number;
  /** The least and greatest integer, or the shortest and longest text. */
  range: [number, number];
}

export interface Table {
  name: string;
  reference: string;
  /** Those that a graph can hold. */
  columns: Column[];
  /** Columns that tell the rows apart, the likeliest key first. */
  keys: Column[];
  /** Columns whose names make them an edge's start and end. */
  ends?: [Column, Column];
  rowCount: number;
}

export function asText(sql: string): string {
  return `CAST(${sql} AS VARCHAR)`;
}

export function placeOf(table: Table, column: Column): string {
  return `${table.name}.${column.source.name}`;
}
