import type { GraphType } from './graph-type.js';

export interface Property {
  name: string;
  /** As declared or inferred; see `parseDeclaredType`. */
  type: string;
}

export interface NodeDefinition {
  label: string;
  sql: string;
  primary_key: Property;
  properties: Property[];
}

export interface EdgeDefinition {
  type: string;
  from_node: string;
  to_node: string;
  sql: string;
  from_key: string;
  to_key: string;
  properties: Property[];
}

export interface Definitions {
  node_definitions: NodeDefinition[];
  edge_definitions: EdgeDefinition[];
}

export const DEFINITION_KINDS = ['node', 'edge'] as const;
export type DefinitionKind = (typeof DEFINITION_KINDS)[number];

export const ON_INVALID_ROWS = ['skip', 'fail'] as const;
export const ON_DUPLICATE_KEY = ['fail', 'first'] as const;

export interface RowRules {
  on_invalid_rows: (typeof ON_INVALID_ROWS)[number];
  on_duplicate_key: (typeof ON_DUPLICATE_KEY)[number];
}

/** One column of a query's result, as the warehouse reports it. */
export interface SourceColumn {
  name: string;
  /** The warehouse's own name for the type. */
  sourceType: string;
  /** Absent when no graph type can hold the column; `remedy` then says what to do. */
  graphType?: GraphType;
  remedy?: string;
  /** Set when reading it as `graphType` may lose digits: says what is lost and how to keep it. */
  loss?: string;
  /** The column holds nothing but NULL, so it may be declared as any scalar type. */
  untyped?: boolean;
}
