import type { StoredTable } from '../child/catalog.js';

/** A node or an edge. */
export interface Element {
  kind: 'NODE' | 'REL';
  table: StoredTable;
  id: number;
  ends?: [source: number, target: number];
  properties: Map<string, Value>;
}

/** A value in a result. A bare number is a double. */
export type Value =
  | null
  | boolean
  | number
  | string
  | Value[]
  | Element
  | { kind: 'INT64'; value: number | bigint }
  | { kind: 'DATE' | 'TIMESTAMP'; text: string }
  | { kind: 'STRUCT'; fields: Map<string, Value> }
  | { kind: 'PATH'; nodes: Value[]; edges: Value[] };
