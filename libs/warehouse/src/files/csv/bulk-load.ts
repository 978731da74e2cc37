import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { DuckDbError } from '../../duckdb/duckdb-error.js';
import type { Session } from '../../duckdb/session.js';
import { quotePath, quoteText } from '../../duckdb/sql-text.js';
import { cellColumns, CELLS } from '../conversion.js';
import type { Layout } from '../layout.js';
import type { Sample } from './dialect.js';

/**
 * Fills `CELLS` with DuckDB's reader, which is many times quicker than going row by row. It
 * cannot say which fields were quoted or where a fault is, so this gives up, returning false,
 * on any file where that matters.
 */
export async function bulkLoad(
  session: Session,
  path: string,
  { dialect, rows }: Sample,
  layout: Layout,
): Promise<boolean> {
  if (dialect.quote === "'" || (await hasQuotedEmptyField(path))) return false;
  const columns = cellColumns(layout.names.length);
  // With a spare column, and no text that means NULL, both long and short rows show.
  const types = [...columns, 'spare'].map((column) => `${column}: 'VARCHAR'`);
  const reader = `read_csv(${quotePath(path)},
    columns = {${types.join(', ')}}, auto_detect = false, header = false, hive_partitioning = false,
    skip = ${layout.rowsAbove}, delim = ${quoteText(dialect.delimiter)},
    quote = ${quoteText(dialect.quote)}, escape = ${quoteText(dialect.quote)},
    nullstr = '${randomUUID().replaceAll('-', '')}',
    null_padding = true, strict_mode = true, parallel = false)`;
  const isPadded = (column: string) =>
    `${column} <> trim(${column}) OR ${column} ^@ chr(9) OR suffix(${column}, chr(9))`;
  const isUntidy = ['spare IS NOT NULL', `${columns.at(-1)} IS NULL`, ...columns.map(isPadded)];
  try {
    await session.run(`
      CREATE TABLE ${CELLS} AS
      SELECT ${columns.map((column) => `nullif(${column}, '') AS ${column}`).join(', ')}
      FROM ${reader}
      WHERE CASE WHEN ${isUntidy.join(' OR ')} THEN error('untidy') ELSE true END`);
  } catch (error) {
    if (error instanceof DuckDbError && error.isLasting) return false;
    throw error;
  }
  const [first] = await session.rows(`FROM ${CELLS} WHERE rowid = 0`);
  if (JSON.stringify(first) !== JSON.stringify(rows[layout.rowsAbove].fields)) return false;
  if (layout.hasHeader) await session.run(`DELETE FROM ${CELLS} WHERE rowid = 0`);
  return true;
}

/** May say yes wrongly, which costs only time. */
async function hasQuotedEmptyField(path: string): Promise<boolean> {
  let tail = '';
  for await (const chunk of createReadStream(path, {
    encoding: 'latin1',
    highWaterMark: 1 << 20,
  })) {
    const text = tail + chunk;
    if (text.includes('""') && /(?<![\w"])""(?![\w"])/.test(text)) return true;
    tail = text.slice(-2);
  }
  return false;
}
