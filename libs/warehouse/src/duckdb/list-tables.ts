import type { Conversions } from '../folder/conversions.js';
import type { DataFile } from '../folder/data-file.js';
import type { DataFolder } from '../folder/data-folder.js';
import { DEFAULT_SCHEMA } from '../folder/data-file.js';
import { SqlError } from '../warehouse.js';
import type { TableMetadata } from '../warehouse.js';
import { DuckDbError } from './duckdb-error.js';
import type { Session } from './session.js';
import { typeName } from './source-column.js';
import { attachDatabase, tableSource } from './table-source.js';

type ColumnRow = [
  table: string,
  isView: boolean,
  name: string,
  dataType: string,
  isNullable: boolean,
  defaultValue: string | null,
];

/** A file that cannot be read is listed all the same, with the reason. */
function brokenTable({ name }: DataFile, error: unknown): TableMetadata {
  if (!(error instanceof SqlError)) throw error;
  return { name, type: 'TABLE', columns: [], problem: error.message };
}

export async function fileTable(
  session: Session,
  folder: DataFolder,
  conversions: Conversions,
  file: DataFile,
): Promise<TableMetadata> {
  try {
    if (file.nameProblem) throw new SqlError(file.nameProblem);
    const { query, emptyColumns } = await tableSource(session, folder, conversions, file);
    const columns = (await session.columnsOf(query)).map(({ name, type }) => ({
      name,
      dataType: emptyColumns.includes(name) ? 'VARCHAR' : typeName(type),
      isNullable: true,
      default: null,
    }));
    return { name: file.name, type: 'TABLE', columns };
  } catch (error) {
    if (!(error instanceof DuckDbError && error.isLasting)) return brokenTable(file, error);
    const cause = folder.withoutPaths(error.explanation);
    return brokenTable(file, new SqlError(`${file.relativePath} cannot be read (${cause}).`));
  }
}

export async function databaseSchemas(
  session: Session,
  folder: DataFolder,
  file: DataFile,
): Promise<string[]> {
  try {
    await attachDatabase(session, folder, file);
  } catch (error) {
    if (error instanceof SqlError) return [DEFAULT_SCHEMA];
    throw error;
  }
  const rows = await session.rows<[string]>(
    'SELECT schema_name FROM duckdb_schemas() WHERE database_name = $1 ORDER BY 1',
    [file.name],
  );
  return rows.flat();
}

export async function databaseTables(
  session: Session,
  folder: DataFolder,
  file: DataFile,
  schema: string,
): Promise<TableMetadata[]> {
  try {
    await attachDatabase(session, folder, file);
  } catch (error) {
    return [brokenTable(file, error)];
  }
  // Listing a view binds it, and a view may name any file.
  await session.confineTo([]);
  const rows = await session.rows<ColumnRow>(
    `SELECT table_name, table_oid IN (SELECT view_oid FROM duckdb_views()),
       column_name, data_type, is_nullable, column_default
     FROM duckdb_columns() WHERE database_name = $1 AND lower(schema_name) = lower($2)
     ORDER BY table_name, column_index`,
    [file.name, schema],
  );
  const tables = new Map<string, TableMetadata>();
  for (const [table, isView, name, dataType, isNullable, defaultValue] of rows) {
    const entry = tables.get(table) ?? {
      name: table,
      type: isView ? 'VIEW' : 'TABLE',
      columns: [],
    };
    entry.columns.push({ name, dataType, isNullable, default: defaultValue });
    tables.set(table, entry);
  }
  return [...tables.values()];
}
