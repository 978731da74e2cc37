import { NotFoundError } from './errors.js';
import { foldCase, PrefixIndex } from './prefix-index.js';
import { catalogRow, columnRows, schemaRow, tableRow } from './schema-rows.js';
import type { CachedSchema, CatalogRow, ColumnRow, SchemaRow, TableRow } from './schema-rows.js';

export type { CachedSchema, CachedTable } from './schema-rows.js';

export interface SchemaTotals {
  total_catalogs: number;
  total_schemas: number;
  total_tables: number;
  total_columns: number;
  index_size_bytes: number;
}

/** Roughly what V8 spends on one row and its places in the lists, without the name's text. */
const ROW_BYTES = 128;

/** One level of the tree: rows in order of name, each with what lies below it. */
class Level<Row, Below> {
  private readonly byName = new Map<string, Below>();
  private readonly byFoldedName = new Map<string, Below>();
  readonly rows: Row[] = [];

  add(name: string, row: Row, below: Below): Below {
    this.rows.push(row);
    this.byName.set(name, below);
    this.byFoldedName.set(foldCase(name), below);
    return below;
  }

  /** An exact match wins, since two files' names may differ only in case. */
  find(name: string): Below | undefined {
    return this.byName.get(name) ?? this.byFoldedName.get(foldCase(name));
  }
}

type Tables = Level<TableRow, ColumnRow[]>;
type Schemas = Level<SchemaRow, Tables>;

/** A warehouse's catalogs down to its columns. It never changes: a refresh builds another. */
export class SchemaIndex {
  readonly totals: SchemaTotals;
  private readonly tree = new Level<CatalogRow, Schemas>();
  private readonly tablesByName: PrefixIndex<TableRow>;
  private readonly columnsByName: PrefixIndex<ColumnRow>;

  constructor(cached: readonly CachedSchema[]) {
    const allTables: TableRow[] = [];
    const allColumns: ColumnRow[] = [];
    for (const [catalog, members] of byCatalog(cached)) {
      const schemas = this.tree.add(catalog, catalogRow(catalog, members), new Level());
      for (const schema of sortedBy(members, (member) => member.schema)) {
        const tables = schemas.add(schema.schema, schemaRow(schema), new Level());
        for (const table of sortedBy(schema.tables, ({ name }) => name)) {
          const row = tableRow(schema, table);
          allTables.push(row);
          allColumns.push(...tables.add(table.name, row, columnRows(schema, table)));
        }
      }
    }
    this.tablesByName = new PrefixIndex(allTables, (row) => row.table_name);
    this.columnsByName = new PrefixIndex(allColumns, (row) => row.column_name);
    this.totals = {
      total_catalogs: this.tree.rows.length,
      total_schemas: cached.length,
      total_tables: allTables.length,
      total_columns: allColumns.length,
      index_size_bytes:
        allTables.reduce((sum, row) => sum + ROW_BYTES + row.table_name.length, 0) +
        allColumns.reduce((sum, row) => sum + ROW_BYTES + row.column_name.length, 0),
    };
  }

  catalogs(): readonly CatalogRow[] {
    return this.tree.rows;
  }

  schemas(catalog: string): readonly SchemaRow[] {
    return this.schemasOf(catalog).rows;
  }

  tables(catalog: string, schema: string): readonly TableRow[] {
    return this.tablesOf(catalog, schema).rows;
  }

  columns(catalog: string, schema: string, table: string): readonly ColumnRow[] {
    const columns = this.tablesOf(catalog, schema).find(table);
    return columns ?? notFound('table', `${catalog}.${schema}.${table}`);
  }

  searchTables(prefix: string, limit: number): TableRow[] {
    return this.tablesByName.search(prefix, limit);
  }

  searchColumns(prefix: string, limit: number): ColumnRow[] {
    return this.columnsByName.search(prefix, limit);
  }

  private schemasOf(catalog: string): Schemas {
    return this.tree.find(catalog) ?? notFound('catalog', catalog);
  }

  private tablesOf(catalog: string, schema: string): Tables {
    return this.schemasOf(catalog).find(schema) ?? notFound('schema', `${catalog}.${schema}`);
  }
}

/** An empty list allows everything, and the schema `*` a whole catalog. Case is ignored. */
export function isSchemaAllowed(
  { catalog, schema }: { catalog: string; schema: string },
  allowed: readonly { catalog: string; schema: string }[],
): boolean {
  const isSame = (a: string, b: string) => foldCase(a) === foldCase(b);
  if (allowed.length === 0) return true;
  return allowed.some(
    (rule) => isSame(rule.catalog, catalog) && (rule.schema === '*' || isSame(rule.schema, schema)),
  );
}

function notFound(kind: string, name: string): never {
  throw new NotFoundError(kind, name);
}

function byCatalog(cached: readonly CachedSchema[]): Map<string, CachedSchema[]> {
  const groups = new Map<string, CachedSchema[]>();
  for (const schema of sortedBy(cached, ({ catalog }) => catalog)) {
    const members = groups.get(schema.catalog) ?? [];
    members.push(schema);
    groups.set(schema.catalog, members);
  }
  return groups;
}

const alphabet = new Intl.Collator('en');

function sortedBy<T>(items: readonly T[], nameOf: (item: T) => string): T[] {
  return items.toSorted((a, b) => alphabet.compare(nameOf(a), nameOf(b)));
}
