import { quoteName } from '@graph-olap/domain';
import type { Conversions } from '../folder/conversions.js';
import type { DataFile } from '../folder/data-file.js';
import type { DataFolder } from '../folder/data-folder.js';
import { SqlError } from '../warehouse.js';
import { DuckDbError } from './duckdb-error.js';
import type { Session } from './session.js';
import { quotePath, quoteText } from './sql-text.js';

export interface TableSource {
  /** Selects the table's rows from the Parquet file at `path`. */
  query: string;
  path: string;
  /** Columns without a single value, which therefore have no type. */
  emptyColumns: string[];
  warnings: string[];
}

/** Converts the file if need be. Throws `SqlError` if it cannot be read. */
export async function tableSource(
  session: Session,
  folder: DataFolder,
  conversions: Conversions,
  file: DataFile,
): Promise<TableSource> {
  const original = await folder.locate(file);
  const table =
    file.format === 'parquet'
      ? await inspectParquet(session, folder, file, original)
      : await conversions.convert(file, session.signal);
  const nulls = table.emptyColumns.map((name) => `NULL AS ${quoteName(name)}`);
  const columns = nulls.length > 0 ? `* REPLACE (${nulls.join(', ')})` : '*';
  // A parent folder called `year=2024` must not add a column.
  const reader = `read_parquet(${quotePath(table.path)}, hive_partitioning = false)`;
  return { ...table, query: `SELECT ${columns} FROM ${reader}` };
}

export async function attachDatabase(
  session: Session,
  folder: DataFolder,
  file: DataFile,
): Promise<void> {
  if (file.nameProblem) throw new SqlError(file.nameProblem);
  const path = quoteText(await folder.locate(file));
  await session
    .run(`ATTACH ${path} AS ${quoteName(file.name)} (TYPE duckdb, READ_ONLY)`)
    .catch(unreadable(folder, file, 'Close any program that has it open, or save it again.'));
}

async function inspectParquet(
  session: Session,
  folder: DataFolder,
  file: DataFile,
  path: string,
): Promise<Omit<TableSource, 'query'>> {
  const columns = await session
    .rows<[name: string, isNanos: boolean, isTooWide: boolean, isNull: boolean]>(
      `SELECT name,
         logical_type LIKE 'TimestampType(isAdjustedToUTC=1%NANOS=NanoSeconds%',
         precision > 38,
         logical_type LIKE 'NullType%' AND (max(num_children) OVER () = count(*) OVER () - 1)
       FROM parquet_schema(${quotePath(path)})`,
    )
    .catch(unreadable(folder, file, 'Save it again as Parquet.'));
  const warnings = columns.flatMap(([name, isNanos, isTooWide]) => {
    const subject = `${file.relativePath}: column "${name}"`;
    if (isNanos) return `${subject} is stored in nanoseconds, and is read to the microsecond.`;
    if (isTooWide) return `${subject} has over 38 digits, and is read as DOUBLE, which keeps 15.`;
    return [];
  });
  const emptyColumns = columns.filter(([, , , isNull]) => isNull).map(([name]) => name);
  return { path, emptyColumns, warnings };
}

function unreadable(folder: DataFolder, file: DataFile, remedy: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof DuckDbError)) throw error;
    const cause = folder.withoutPaths(error.explanation);
    throw new SqlError(`${file.relativePath} cannot be read (${cause}). ${remedy}`);
  };
}
