import type { ManifestColumn, Property, SourceColumn } from '@graph-olap/domain';

/** Who is asking. Without one, the platform itself is. */
export interface WarehouseContext {
  username: string;
  tenant: string;
  /** What the work is booked to, from the request's `X-Use-Case-Id`. */
  useCaseId?: string;
}

export interface QueryDescription {
  columns: SourceColumn[];
  /** What the user should know about how the query's sources were read. */
  warnings: string[];
}

export interface ExportRequest {
  sql: string;
  /** Matched to the query's columns by name, ignoring case, and written in this order. */
  columns: Property[];
  /** The Parquet file to write. Its folder exists and is this export's alone. */
  file: string;
  signal: AbortSignal;
}

export interface ExportResult {
  rowCount: number;
  columns: ManifestColumn[];
}

export interface UnloadRequest extends Omit<ExportRequest, 'file'> {
  /** The address of an empty folder in the object store, which is this export's alone. */
  location: string;
}

export interface UnloadResult {
  /** At least one, by their names within the location. */
  files: { name: string; rowCount: number }[];
  columns: ManifestColumn[];
}

export interface SchemaName {
  catalog: string;
  schema: string;
}

export interface ColumnMetadata {
  name: string;
  dataType: string;
  isNullable: boolean;
  default: string | null;
}

export interface TableMetadata {
  name: string;
  type: 'TABLE' | 'VIEW';
  columns: ColumnMetadata[];
  /** Why the table cannot be read. It then has no columns. */
  problem?: string;
}

/** The query or its data is at fault, so trying again would not help. Written for the user. */
export class SqlError extends Error {
  /** @param position Counts characters from 1 in the user's own text. */
  constructor(
    message: string,
    readonly position?: number,
  ) {
    super(message);
  }
}

/** Methods throw `SqlError` for the user's mistakes. Any other error is a passing fault. */
export abstract class Warehouse {
  /** Checks that `sql` is one query and reports its columns, without running it. */
  abstract describe(sql: string, context?: WarehouseContext): Promise<QueryDescription>;

  /** Streams the query's rows to Parquet, cast to the columns' types, in bounded memory. */
  abstract exportToParquet(
    request: ExportRequest,
    context?: WarehouseContext,
  ): Promise<ExportResult>;

  /**
   * Has the warehouse itself write the Parquet to the store. Undefined, with nothing written, if
   * it cannot do that exactly for this query.
   */
  unload?(request: UnloadRequest, context?: WarehouseContext): Promise<UnloadResult | undefined>;

  /** All the rows of a query with a small result, each value as text. */
  abstract rows(
    sql: string,
    signal: AbortSignal,
    context?: WarehouseContext,
  ): Promise<(string | null)[][]>;

  abstract listSchemas(context?: WarehouseContext): Promise<SchemaName[]>;

  abstract listTables(schema: SchemaName, context?: WarehouseContext): Promise<TableMetadata[]>;

  /** A cheap value that changes whenever the tables do; undefined if the warehouse has none. */
  abstract revision(): Promise<string | undefined>;

  /** Throws unless the warehouse can be used. */
  abstract ping(): Promise<void>;

  abstract close(): Promise<void>;
}
