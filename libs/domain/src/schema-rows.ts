/** One schema as it was last read from the warehouse. */
export interface CachedSchema {
  catalog: string;
  schema: string;
  /** Null for a schema that is known to exist but has never been read. */
  cachedAt: string | null;
  tables: CachedTable[];
}

export interface CachedTable {
  name: string;
  type: string;
  columns: { name: string; dataType: string; isNullable: boolean; default: string | null }[];
  problem?: string;
}

// The rows have the API's field names, so that an answer needs no copying.

export interface CatalogRow {
  catalog_name: string;
  schema_count: number;
  cached_at: string | null;
}

export interface SchemaRow {
  catalog_name: string;
  schema_name: string;
  table_count: number;
  cached_at: string | null;
}

export interface TableRow {
  catalog_name: string;
  schema_name: string;
  table_name: string;
  table_type: string;
  column_count: number;
  problem: string | null;
  cached_at: string | null;
}

export interface ColumnRow {
  catalog_name: string;
  schema_name: string;
  table_name: string;
  column_name: string;
  data_type: string;
  is_nullable: boolean;
  ordinal_position: number;
  column_default: string | null;
  cached_at: string | null;
}

export function catalogRow(name: string, schemas: CachedSchema[]): CatalogRow {
  const times = schemas.flatMap(({ cachedAt }) => cachedAt ?? []);
  return {
    catalog_name: name,
    schema_count: schemas.length,
    cached_at: times.sort().pop() ?? null,
  };
}

export function schemaRow({ catalog, schema, tables, cachedAt }: CachedSchema): SchemaRow {
  return {
    catalog_name: catalog,
    schema_name: schema,
    table_count: tables.length,
    cached_at: cachedAt,
  };
}

export function tableRow(
  { catalog, schema, cachedAt }: CachedSchema,
  table: CachedTable,
): TableRow {
  return {
    catalog_name: catalog,
    schema_name: schema,
    table_name: table.name,
    table_type: table.type,
    column_count: table.columns.length,
    problem: table.problem ?? null,
    cached_at: cachedAt,
  };
}

export function columnRows(owner: CachedSchema, table: CachedTable): ColumnRow[] {
  return table.columns.map((column, index) => ({
    catalog_name: owner.catalog,
    schema_name: owner.schema,
    table_name: table.name,
    column_name: column.name,
    data_type: column.dataType,
    is_nullable: column.isNullable,
    ordinal_position: index + 1,
    column_default: column.default,
    cached_at: owner.cachedAt,
  }));
}
