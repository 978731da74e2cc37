import fs from 'node:fs/promises';
import { join } from 'node:path';
import { DuckDbError } from '../duckdb/duckdb-error.js';
import type { Session } from '../duckdb/session.js';
import { quotePath, quoteText } from '../duckdb/sql-text.js';
import { SqlError } from '../warehouse.js';
import { JoinedParquet } from './joined-parquet.js';
import type { Page } from './protocol/page.js';

/** Of JSON. Memory holds a page or two, and the scratch folder two batches. */
const BATCH_BYTES = 8 * 1024 * 1024;

interface Batch {
  path: string;
  rowCount: number;
  largestPage: number;
  isLast: boolean;
}

/**
 * Writes pages to one Parquet file, and returns the number of rows. DuckDB converts each batch
 * of pages while the next arrives.
 * @param selection DuckDB's select list over `sent.cells`, the list of a row's values as text.
 */
export async function writeParquet(
  session: Session,
  pages: AsyncIterable<Page>,
  selection: string,
  file: string,
): Promise<number> {
  // One thread keeps up with a coordinator, and holds back no rows to keep them in order.
  await session.run('SET threads = 1');
  const joined = new JoinedParquet(file);
  let converting = Promise.resolve();
  let rowCount = 0;
  try {
    for await (const batch of batchesOf(pages, session.folder)) {
      await converting;
      if (batch.isLast && rowCount === 0) {
        await convert(session, batch, selection, file);
        return batch.rowCount;
      }
      rowCount += batch.rowCount;
      const part = join(session.folder, 'part.parquet');
      converting = convert(session, batch, selection, part).then(() => joined.append(part));
      // Its failure is met before the next batch.
      converting.catch(() => {});
    }
    await converting;
    await joined.finish();
    return rowCount;
  } catch (error) {
    throw error instanceof DuckDbError && error.isLasting ? new SqlError(error.explanation) : error;
  } finally {
    await converting.catch(() => {});
  }
}

async function* batchesOf(pages: AsyncIterable<Page>, folder: string): AsyncGenerator<Batch> {
  let count = 0;
  const begin = async (): Promise<Batch> => {
    const path = join(folder, `batch-${count++}.json`);
    await fs.writeFile(path, '');
    return { path, rowCount: 0, largestPage: 0, isLast: false };
  };
  let batch = await begin();
  let bytes = 0;
  for await (const { rows, rowCount } of pages) {
    if (rowCount === 0) continue;
    if (bytes >= BATCH_BYTES) {
      yield batch;
      batch = await begin();
      bytes = 0;
    }
    await fs.appendFile(batch.path, rows);
    bytes += rows.length;
    batch.rowCount += rowCount;
    batch.largestPage = Math.max(batch.largestPage, rows.length);
  }
  yield { ...batch, isLast: true };
}

async function convert(
  session: Session,
  { path, rowCount, largestPage }: Batch,
  selection: string,
  file: string,
): Promise<void> {
  const rows = `read_json(${quotePath(path)}, format = 'newline_delimited', records = false,
    columns = {cells: 'VARCHAR[]'}, maximum_object_size = ${largestPage}, hive_partitioning = false)`;
  const written = await session.run(
    `COPY (SELECT ${selection} FROM ${rows} AS sent) TO ${quoteText(file)}
     (FORMAT parquet, PARQUET_VERSION v1, USE_TMP_FILE false, WRITE_BLOOM_FILTER false)`,
  );
  if (written !== rowCount)
    throw new Error(`Trino sent ${rowCount} rows, and ${written} were read.`);
  await fs.rm(path);
}
