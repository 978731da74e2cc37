import type { TenantSourceDto } from '@graph-olap/contracts';
import type { ManifestColumn, Property, SourceColumn } from '@graph-olap/domain';

export const DEFAULT_TENANT = 'default';

/** Who is asking, and what they may read. Without one, the platform itself is. */
export interface WarehouseContext {
  tenant: string;
  /** The tenant's Trino user, if ops have named one. */
  warehouseUser?: string;
  /** The tenant's data folder, if ops have named one. */
  dataDir?: string;
  /** Empty or absent allows every schema. */
  allowedSchemas?: SchemaName[];
  /** Absent when the work is for the whole tenant. */
  username?: string;
  /** What the work is booked to, from the request's `X-Use-Case-Id`. */
  useCaseId?: string;
}

export function tenantContext(source: TenantSourceDto): WarehouseContext {
  return {
    tenant: source.tenant,
    warehouseUser: source.warehouse_user ?? undefined,
    dataDir: source.data_dir ?? undefined,
    allowedSchemas: source.allowed_schemas,
  };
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
  abstract revision(context?: WarehouseContext): Promise<string | undefined>;

  /** Drops whatever is kept of a tenant's tables. Its own files stay. */
  abstract forget(tenant: string): Promise<void>;

  /** Throws unless the warehouse can be used. */
  abstract ping(): Promise<void>;

  abstract close(): Promise<void>;
}
