import { messageOf, quoteName } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import pLimit from 'p-limit';
import { quoteText } from '../duckdb/sql-text.js';
import type { ColumnMetadata, SchemaName, TableMetadata } from '../warehouse.js';

/** Runs a statement under the deadline for metadata. */
export type Ask = (sql: string) => Promise<(string | null)[][]>;

const CATALOGS_AT_ONCE = 16;
const TABLES_AT_ONCE = 4;

/** Reads metadata a catalog or a schema at a time, so that a slow or broken one costs only itself. */
export class Catalogs {
  private readonly lastSchemas = new Map<string, SchemaName[]>();

  constructor(private readonly metadataMs: number) {}

  async listSchemas(ask: Ask, asker = ''): Promise<SchemaName[]> {
    const catalogs = (await ask('SHOW CATALOGS')).map(([name]) => String(name));
    const lists = await pLimit(CATALOGS_AT_ONCE).map(
      catalogs.filter((catalog) => catalog !== 'system'),
      async (catalog) => {
        const key = JSON.stringify([asker, catalog]);
        try {
          const names = (await ask(`SHOW SCHEMAS FROM ${quoteName(catalog)}`)).flat().map(String);
          const own = names.filter((schema) => schema !== 'information_schema');
          this.lastSchemas.set(
            key,
            own.map((schema) => ({ catalog, schema })),
          );
        } catch (err) {
          log.warn({ catalog, err }, 'a catalog cannot be listed; keeping its last schemas');
        }
        return this.lastSchemas.get(key) ?? [];
      },
    );
    return lists.flat();
  }

  async listTables(ask: Ask, name: SchemaName): Promise<TableMetadata[]> {
    const [tables, together] = await Promise.all([
      ask(`SELECT table_name, table_type FROM ${rowsAbout('tables', name)} ORDER BY 1`),
      // One broken table can fail this, or be left out of it.
      columnsByTable(ask, name).catch(() => undefined),
    ]);
    const deadline = Date.now() + this.metadataMs;
    return pLimit(TABLES_AT_ONCE).map(tables, async ([tableName, tableType]) => {
      const table = String(tableName);
      const type = tableType === 'BASE TABLE' ? 'TABLE' : 'VIEW';
      try {
        const columns = together?.get(table) ?? (await columnsAlone(ask, name, table, deadline));
        return { name: table, type, columns };
      } catch (error) {
        return { name: table, type, columns: [], problem: messageOf(error) };
      }
    });
  }
}

/** Only an equality keeps Trino from loading every table of the catalog. */
function rowsAbout(view: string, { catalog, schema }: SchemaName): string {
  return `${quoteName(catalog)}.information_schema.${view} WHERE table_schema = ${quoteText(schema)}`;
}

async function columnsByTable(
  ask: Ask,
  name: SchemaName,
  only?: string,
): Promise<Map<string, ColumnMetadata[]>> {
  const narrowed = only === undefined ? '' : `AND table_name = ${quoteText(only)}`;
  const rows = await ask(
    `SELECT table_name, column_name, data_type, is_nullable, column_default
     FROM ${rowsAbout('columns', name)} ${narrowed} ORDER BY ordinal_position`,
  );
  const tables = new Map<string, ColumnMetadata[]>();
  for (const [table, column, type, nullable, fallback] of rows) {
    const columns = tables.get(String(table)) ?? [];
    tables.set(String(table), columns);
    columns.push({
      name: String(column),
      dataType: String(type),
      isNullable: nullable === 'YES',
      default: fallback,
    });
  }
  return tables;
}

async function columnsAlone(
  ask: Ask,
  name: SchemaName,
  table: string,
  deadline: number,
): Promise<ColumnMetadata[]> {
  if (Date.now() > deadline) {
    throw new Error('Its columns were not read in time. Raise GRAPH_OLAP_TRINO_METADATA_SECONDS.');
  }
  const columns = (await columnsByTable(ask, name, table)).get(table);
  if (columns) return columns;
  // The listing hides why; a query of the table says.
  await ask(`SELECT * FROM ${[name.catalog, name.schema, table].map(quoteName).join('.')} LIMIT 0`);
  throw new Error('Trino lists no columns for it.');
}
