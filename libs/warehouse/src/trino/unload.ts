import { quoteName } from '@graph-olap/domain';
import type { ScalarName } from '@graph-olap/domain';
import { quoteText } from '../duckdb/sql-text.js';
import { SqlError } from '../warehouse.js';
import type { UnloadResult } from '../warehouse.js';
import type { DescribedQuery, WantedColumn } from './described-query.js';

type Casts = Partial<Record<ScalarName, string>>;

const AS_TEXT: Casts = { STRING: 'varchar' };
const FROM_BIGINT: Casts = { ...AS_TEXT, INT64: 'bigint' };
const FROM_INTEGER: Casts = { ...FROM_BIGINT, INT32: 'integer', DOUBLE: 'double' };

/**
 * The casts that need no check of each value, to types that Hive's Parquet holds as they are.
 * Timestamps are missing, for one: a catalog may be set to round them to milliseconds.
 */
const EXACT_CASTS: Record<string, Casts | undefined> = {
  boolean: { BOOL: 'boolean' },
  tinyint: { ...FROM_INTEGER, INT8: 'tinyint', INT16: 'smallint' },
  smallint: { ...FROM_INTEGER, INT16: 'smallint' },
  integer: FROM_INTEGER,
  bigint: FROM_BIGINT,
  real: { FLOAT: 'real', DOUBLE: 'double' },
  double: { DOUBLE: 'double' },
  varchar: AS_TEXT,
  varbinary: { BLOB: 'varbinary' },
  date: { DATE: 'date' },
};

function exactValue({ source, type, reference }: WantedColumn): string | undefined {
  if (source.name === 'decimal' && type.kind === 'DOUBLE' && source.sizes[1] > 0) {
    // Through text it is the nearest double, as in a streamed export.
    return `CAST(CAST(${reference} AS varchar) AS double)`;
  }
  const target = EXACT_CASTS[source.name]?.[type.kind as ScalarName];
  return target && `CAST(${reference} AS ${target})`;
}

/** Why these columns must be streamed instead; undefined if they can be unloaded. */
export function whyNotUnload(
  { query }: DescribedQuery,
  columns: WantedColumn[],
): string | undefined {
  if (query.mayBeOrdered) return 'files written side by side would lose its order';
  const column = columns.find((wanted) => !exactValue(wanted));
  return column && `column "${column.name}" might not be written exactly`;
}

/** Calls Starburst's table function, which answers with a row for each file that it wrote. */
export async function unload(
  { query, alias }: DescribedQuery,
  columns: WantedColumn[],
  { name, location }: { name: string; location: string },
  rowsOf: (sql: string) => Promise<(string | null)[][]>,
): Promise<UnloadResult['files']> {
  const values = columns.map((column) => `${exactValue(column)} AS ${quoteName(column.name)}`);
  const rows = await query
    .within(
      `SELECT path, "count" FROM TABLE(${name}(input => TABLE(SELECT ${values.join(', ')} FROM`,
      `${alias}), location => ${quoteText(location)}, format => 'PARQUET', compression => 'SNAPPY'))`,
      rowsOf,
    )
    .catch((error) => {
      if (!/^Table function .* not registered/.test(error.message)) throw error;
      throw new SqlError(
        `${error.message}. Correct GRAPH_OLAP_TRINO_UNLOAD_FUNCTION, or unset it: only Starburst has one.`,
      );
    });
  const folder = location.replace(/\/*$/, '/');
  return rows.map(([path, count]) => {
    if (!path?.startsWith(folder) || !/^\d+$/.test(count ?? '')) {
      throw new Error(
        `${name} reported ${count} rows in ${path}, when told to write to ${folder}.`,
      );
    }
    return { name: path.slice(folder.length), rowCount: Number(count) };
  });
}
