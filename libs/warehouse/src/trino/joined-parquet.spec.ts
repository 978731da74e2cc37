import { join } from 'node:path';
import { TemporaryFolder } from '@graph-olap/testing';
import { quotePath, quoteText } from '../duckdb/sql-text.js';
import { plainDuckDb } from '../test/test-warehouse.js';
import { JoinedParquet } from './joined-parquet.js';

const folder = new TemporaryFolder();
afterAll(() => folder.remove());

const rows = (from: number, to: number) => `SELECT i, i % 2 = 0 AS even, (i % 9)::TINYINT AS tiny,
  i::SMALLINT AS small, i::INTEGER AS "é ""int", i::FLOAT AS single, 'nan'::DOUBLE AS nan,
  nullif('🙂' || i % 3, '🙂1') AS text, '\\xFF'::BLOB AS bytes, md5(i::VARCHAR)::UUID AS id,
  DATE '1000000-01-01' + i::INTEGER AS day, make_timestamp(i) AS moment, [[i, NULL], NULL] AS list,
  MAP {i: {'a b': i::VARCHAR}} AS map FROM range(${from}, ${to}) t(i)`;

it('reads as the file that DuckDB writes in one go', async () => {
  const write = async (from: number, to: number) => {
    const path = join(folder.path, `${from}-${to}.parquet`);
    await plainDuckDb(`COPY (${rows(from, to)}) TO ${quoteText(path)} (ROW_GROUP_SIZE 2048)`);
    return path;
  };
  const contentOf = async (path: string) => [
    await plainDuckDb(`SELECT * EXCLUDE file_name FROM parquet_schema(${quotePath(path)})`),
    await plainDuckDb(`SELECT md5(t::VARCHAR) FROM read_parquet(${quotePath(path)}) t`),
  ];
  const path = join(folder.path, 'joined.parquet');
  const joined = new JoinedParquet(path);
  await joined.append(await write(0, 5000));
  await joined.append(await write(5000, 5000));
  await joined.append(await write(5000, 5300));
  await joined.finish();
  expect(await contentOf(path)).toEqual(await contentOf(await write(0, 5300)));
});
