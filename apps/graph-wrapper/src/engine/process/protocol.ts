// What the wrapper and its engine process say to each other.
import type { ErrorCode, ErrorDetails } from '@graph-olap/domain';
import type { BulkWrite, WrittenEdges } from '../bulk-writes.js';
import type {
  Categories,
  EdgeQuery,
  ListItem,
  NodeColumn,
  PropertySchema,
  PropertyWrite,
  QueriedEdges,
  QueryJob,
  QueryOutcome,
  Source,
  TableDefinition,
} from '../graph-engine.js';
import type { Resources } from '../sizing.js';
import type { EdgeFiles, ListFiles } from './array-files.js';

export const MAX_CONCURRENT_CALLS = 8;

/** For passing files, within the graph's folder, which is the process's working directory. */
export const STAGING = 'staging';

export interface Operations {
  open(folder: string, resources: Resources): Promise<void>;
  loadTable(table: TableDefinition, files: string[]): Promise<number>;
  lacksSources(): Promise<boolean>;
  keepSources(sources: Source[]): Promise<void>;
  warningsFor(table: TableDefinition): Promise<string[]>;
  properties(): Promise<Map<string, PropertySchema[]>>;
  /** `deadline` is in milliseconds since 1970. */
  query(job: QueryJob, deadline: number): Promise<QueryOutcome>;
  adjacency(edge: TableDefinition, weightProperty?: string): Promise<EdgeFiles>;
  queryEdges(job: EdgeQuery): Promise<QueriedEdges>;
  numbers(columns: NodeColumn[]): Promise<Float64Array>;
  listLengths(columns: NodeColumn[]): Promise<Float64Array>;
  lists(columns: NodeColumn[], item: ListItem): Promise<ListFiles>;
  categories(columns: NodeColumn[]): Promise<Categories>;
  ranks(columns: NodeColumn[]): Promise<Float64Array>;
  threads(): Promise<number>;
  findNodes(node: TableDefinition, keys: string[]): Promise<(number | undefined)[]>;
  keysAt(node: TableDefinition, positions: number[]): Promise<string[]>;
  exportKeys(node: TableDefinition, file: string): Promise<void>;
  /** Prepares a write, which is lost if the process ends before `commitWrite`. */
  stageWrite(write: PropertyWrite): Promise<void>;
  commitWrite(): Promise<void>;
  stageBulkWrite(write: BulkWrite): Promise<void>;
  commitBulkWrite(): Promise<void>;
  writtenEdges(): Promise<WrittenEdges[]>;
}

export interface Call {
  id: number;
  operation: keyof Operations;
  args: unknown[];
}

export interface Failure {
  message: string;
  /** Present if the message is written for the user. */
  code?: ErrorCode;
  details?: ErrorDetails;
}

export type EngineMessage =
  | { type: 'answer'; id: number; value?: unknown; failure?: Failure }
  | { type: 'memory'; bytes: number };
