import { sqlText, withDuckDb } from '../../test/snapshot.js';
import { TestWrapper } from '../../test/test-wrapper.js';

/** Enough to span several of the engine's vectors and pages, where its compression comes in. */
const ROWS = 5000;
const signed = '(hash(i)::HUGEINT - 9223372036854775808)::BIGINT';
const moment = `make_timestamp(${signed} % 9000000000000000)`;

const COLUMNS: [type: string, sql: string][] = [
  ['INT64', signed],
  ['INT64', '[-9223372036854775808, 9223372036854775807, 0][i % 3 + 1]::BIGINT'],
  ['INT64', '[-9223372036854775808, -1][i % 2 + 1]::BIGINT'],
  ['INT8', '(i % 256 - 128)::TINYINT'],
  ['INT16', '[-32768, -1][i % 2 + 1]::SMALLINT'],
  ['INT32', '(-i)::INTEGER'],
  ['DOUBLE', `${signed} / 7e9`],
  ['DOUBLE', "[0.25, 'NaN', '-Infinity', 5e-324, '-0.0'::DOUBLE][i % 5 + 1]"],
  ['DOUBLE', "[0.0, 'NaN'::DOUBLE][i % 2 + 1]"],
  ['DOUBLE', "if(i < 3, 'NaN'::DOUBLE, 1.5)"],
  ['DOUBLE', "if(i = 700, 'NaN'::DOUBLE, 1.5)"],
  ['INT64', '[-9223372036854775808, 5][i % 2 + 1]::BIGINT'],
  ['INT64', '[-9223372036854775808, 0][i % 2 + 1]::BIGINT'],
  ['INT32', '[-2147483648, 1][i % 2 + 1]::INTEGER'],
  ['INT8', '[-128, 0][i % 2 + 1]::TINYINT'],
  ['FLOAT', '(i / 10)::FLOAT'],
  ['BOOL', 'i % 3 = 0'],
  ['STRING', "repeat('é,😀', i % 9)"],
  ['DATE', "DATE '1950-01-01' + i::INTEGER"],
  ['TIMESTAMP', moment],
  ['UUID', 'md5(i::VARCHAR)::UUID'],
  ['BLOB', 'unhex(md5(i::VARCHAR))'],
  ['INT64[]', `[${signed}, NULL, i][:i % 4]`],
  ['MAP(STRING, TIMESTAMP)', `MAP {'k' || i: ${moment}, '': NULL}`],
  ['STRUCT(b BLOB, t TIMESTAMP)[]', `[{b: unhex(md5(i::VARCHAR)), t: ${moment}}, NULL]`],
];

const wrapper = new TestWrapper();
const values = COLUMNS.map(
  ([, sql], n) => `CASE WHEN (i + ${n}) % 11 > 0 THEN ${sql} END AS c${n}`,
);
const SOURCE = `SELECT i, ${values} FROM range(${ROWS}) t(i)`;

beforeAll(() =>
  wrapper.load([{ name: 'N', sql: SOURCE, types: ['INT64', ...COLUMNS.map(([type]) => type)] }]),
);
afterAll(() => wrapper.remove());

test.each(COLUMNS.map(([type, sql], n) => [type, sql, `c${n}`]))(
  '%s %s comes back equal',
  async (_type, _sql, column) => {
    const file = await wrapper.parquet(`MATCH (n:N) RETURN n.i AS i, n.${column} AS found`);
    const differences = await withDuckDb((db) =>
      db.runAndReadAll(
        `SELECT i, ${column}::VARCHAR, found::VARCHAR
         FROM (${SOURCE}) FULL JOIN read_parquet(${sqlText(file)}) USING (i)
         WHERE ${column}::VARCHAR IS DISTINCT FROM found::VARCHAR LIMIT 3`,
      ),
    );
    expect(differences.getRowsJson()).toEqual([]);
  },
);
