import type { InstanceSizeDto } from '@graph-olap/contracts';
import type { DefinitionKind, ManifestColumn } from '@graph-olap/domain';
import type { BulkWrite, WrittenEdges } from './bulk-writes.js';
import type { ValueType } from './value-type.js';

export interface TableDefinition {
  kind: DefinitionKind;
  name: string;
  /** In file order: a node's key or an edge's two keys, then the properties. */
  columns: ManifestColumn[];
  /** An edge's labels. */
  ends?: { from: string; to: string };
}

/** A table, and the files of exactly the rows that it was loaded with. */
export interface Source {
  table: TableDefinition;
  files: string[];
}

export interface PropertySchema {
  name: string;
  type: ValueType;
  /** What queries see, if the engine cannot hold every type. */
  heldAs?: ValueType;
}

/** `bulk` writes whole columns wherever that is exact, and `auto` where it is also quicker. */
export const PARQUET_WRITERS = ['auto', 'bulk', 'rows'] as const;

/** Rows go to `file` as JSON Lines for DuckDB to convert, unless their maker writes Parquet itself. */
export interface ParquetOutput {
  file: string;
  parquetFile: string;
  writer: (typeof PARQUET_WRITERS)[number];
}

export interface QueryJob {
  /** Already screened. */
  query: string;
  /** The user's own text, for error positions. */
  source: string;
  /** A bigint is an integer past 2^53; a boxed Number is a whole number written as a float. */
  parameters: Record<string, unknown>;
  timeoutMs: number;
  maxRows?: number;
  /** Rows come back as JSON within limits, or go to a file. */
  output: { maxRows: number; maxBytes: number } | ParquetOutput;
}

export interface QueryOutcome {
  columns: PropertySchema[];
  rowCount: number;
  truncated: boolean;
  /** The rows as JSON arrays with commas between them. Empty if they went to a file. */
  json: Uint8Array[];
  longestRowBytes: number;
  /** The output's `parquetFile` is complete. */
  wroteParquet?: boolean;
}

/** One edge type: the targets of node u are `targets[offsets[u]]` up to `offsets[u + 1]`. */
export interface Adjacency {
  offsets: Uint32Array;
  targets: Uint32Array;
  /** Beside `targets`, if they were asked for. NaN is NULL. */
  weights?: Float64Array;
}

/** A query whose rows are edges: a source node, a target node or NULL, and perhaps a weight. */
export interface EdgeQuery extends Pick<QueryJob, 'query' | 'source' | 'parameters' | 'timeoutMs'> {
  weightColumn?: string;
  /** Every label. The nodes found are numbered in this order, and then by position. NaN is NULL. */
  labels: { name: string; rowCount: number }[];
}

export interface QueriedEdges extends Adjacency {
  /** For each of the query's `labels`, the ascending positions of the nodes found. */
  positions: Uint32Array[];
}

/** A property of every node of one label. Without a `property`, it is NULL for all of them. */
export interface NodeColumn {
  label: string;
  rowCount: number;
  property?: PropertySchema;
}

/** Numbers sort before other values, which sort by their text. */
export interface Categories {
  /** For each node, column after column, the index of its value in `texts`. NaN is NULL. */
  codes: Float64Array;
  /** The distinct values, sorted. */
  texts: string[];
}

export type ListItem = 'FLOAT' | 'BIGINT';

/** A list for each node, column after column. */
export interface NodeLists {
  /** NaN is NULL. */
  lengths: Float64Array;
  /** The lists, end to end. */
  items: Float32Array | BigInt64Array;
  /** The places, among `lengths`, of the lists that hold a NULL. */
  withNull: number[];
}

/** Values that are not numbers, as text. */
export interface Dictionary {
  type: 'STRING' | 'BOOL';
  texts: string[];
}

export interface PropertyWrite {
  property: string;
  type: 'DOUBLE' | 'INT64';
  /** If given, the values are indices into it, and what is written is its entries. */
  dictionary?: Dictionary;
  /** One value for each node of the label, by position. */
  labels: { label: string; values: Float64Array | Uint32Array }[];
}

/** The graph database. A node's position is its row in the files it was loaded from. */
export abstract class GraphEngine {
  /** Names the engine and, if its files depend on that, its version. */
  abstract readonly fileVersion: string;

  /** Opens the graph kept in this folder, or an empty one. */
  abstract open(folder: string, size: InstanceSizeDto): Promise<void>;

  abstract resize(size: InstanceSizeDto): Promise<void>;

  /**
   * Creates a table from Parquet files, and returns its number of rows.
   * Throws on a NULL key, a repeated key or an unknown endpoint, and may then be given other files.
   */
  abstract loadTable(table: TableDefinition, files: string[]): Promise<number>;

  /** Whether the graph was loaded without keeping the files that a bulk write loads again. */
  abstract lacksSources(): Promise<boolean>;

  /** Gives such a graph the files of all its tables. */
  abstract keepSources(sources: Source[]): Promise<void>;

  /** What the user should know of how it holds this table's values. */
  warningsFor?(table: TableDefinition): Promise<string[]>;

  /** The properties of every label and edge type, written ones included. */
  abstract properties(): Promise<Map<string, PropertySchema[]>>;

  /** Throws unless the text is one reading query in this dialect. Returns the text to run. */
  abstract screen(query: string, maxNesting: number): string;

  /** `abandoned` says that nobody waits for the answer any more. */
  abstract query(job: QueryJob, abandoned?: AbortSignal): Promise<QueryOutcome>;

  abstract adjacency(edge: TableDefinition, weightProperty?: string): Promise<Adjacency>;

  abstract queryEdges(job: EdgeQuery, signal: AbortSignal): Promise<QueriedEdges>;

  /** A number for each node, column after column. NaN is NULL. */
  abstract numbers(columns: NodeColumn[]): Promise<Float64Array>;

  /** The length of each node's list, column after column. NaN is NULL. */
  abstract listLengths(columns: NodeColumn[]): Promise<Float64Array>;

  abstract lists(columns: NodeColumn[], item: ListItem): Promise<NodeLists>;

  abstract categories(columns: NodeColumn[]): Promise<Categories>;

  /** Each node's place in the order of `Categories`. Ties go to the earlier column. */
  abstract ranks(columns: NodeColumn[]): Promise<Float64Array>;

  /** The positions of the nodes with these keys, given as text. */
  abstract findNodes(node: TableDefinition, keys: string[]): Promise<(number | undefined)[]>;

  /** The keys at these positions, as text. */
  abstract keysAt(node: TableDefinition, positions: number[]): Promise<string[]>;

  /**
   * Writes every node's `place` (its position) and `key` as Parquet, if the engine has a quick way.
   * A key is an integer, or else the text that `keysAt` gives.
   */
  exportKeys?(node: TableDefinition, file: string): Promise<void>;

  /** No write begins before this has resolved. */
  abstract holdWrites(until: Promise<void>): void;

  /** Writes every value or, if it throws, none. */
  abstract writeProperty(write: PropertyWrite, signal: AbortSignal): Promise<void>;

  /** Replaces a property or a written edge type of the same name or, if it throws, does nothing. */
  abstract writeInBulk(write: BulkWrite, signal: AbortSignal): Promise<void>;

  abstract writtenEdges(): Promise<WrittenEdges[]>;

  /** How many threads a query may use, as the engine itself reports it. */
  abstract threads(): Promise<number>;

  /** Memory in use outside the wrapper's own process. */
  abstract memoryBytes(): number;

  /** The part of `memoryBytes` that it cannot give back. */
  heldBytes?(): number;

  /** Gives back what the engine has cached. Queries under way may be run again. */
  abstract releaseMemory(): Promise<void>;

  abstract close(): Promise<void>;
}
