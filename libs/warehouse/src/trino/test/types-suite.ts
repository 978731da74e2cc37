import { afterAll, expect, it } from '@jest/globals';
import { quotePath } from '../../duckdb/sql-text.js';
import { plainDuckDb, refusal, TestWarehouse } from '../../test/test-warehouse.js';
import type { Fixture } from './fixture.js';

/** One value in Trino's SQL, and in DuckDB's if that differs. */
const SCALARS = [
  ['true'],
  ["TINYINT '-128'"],
  ["SMALLINT '32767'"],
  ["INTEGER '-2147483648'"],
  ["BIGINT '9223372036854775807'"],
  ["BIGINT '-9007199254740993'"],
  ["REAL '0.1'"],
  ["REAL '3.4028235e38'"],
  ["CAST('0.30000000000000004' AS DOUBLE)"],
  ["CAST('4.9e-324' AS DOUBLE)"],
  ["CAST('-0.0' AS DOUBLE)"],
  ['nan()', "'nan'::DOUBLE"],
  ['-infinity()', "'-inf'::DOUBLE"],
  ["CAST('12345678901234567890.123456789' AS DECIMAL(38, 9))"],
  ["CAST('0.00000001' AS DECIMAL(12, 8))"],
  ["CAST('9007199254740993' AS DECIMAL(20, 0))"],
  [`'a "b" \\ ],[ ''c'' é🙂' || chr(10) || chr(0)`],
  ["'null'"],
  ["''"],
  ["CAST('ab' AS CHAR(4))", "'ab  '"],
  [`JSON '{"a":9007199254740993}'`, `'{"a":9007199254740993}'`],
  ["IPADDRESS '10.0.0.1'", "'10.0.0.1'"],
  ["from_hex('00ff5c41')"],
  ["UUID '12151fd2-7586-11e9-8f9e-2a86e4085a59'"],
  ["DATE '1582-10-10'"],
  ["DATE '-0044-03-15'"],
  ["DATE '12345-01-01'"],
  ["TIME '12:30:00.000'"],
  ["TIME '12:30:10.120'"],
  ["TIME '12:30:00+02:00'", "TIMETZ '12:30:00+02:00'"],
  ["TIME '12:30:00.500+05:30'", "TIMETZ '12:30:00.5+05:30'"],
  ["TIMESTAMP '1969-12-31 23:59:59.999999'"],
  ["TIMESTAMP '2024-02-29 01:02:00'"],
  ["TIMESTAMP '2024-02-29 01:02:03.123450000000'", "TIMESTAMP '2024-02-29 01:02:03.12345'"],
  // Both are 01:30 in New York.
  ...['05', '06'].map((hour) => [
    `at_timezone(TIMESTAMP '2024-11-03 ${hour}:30:00.000001 UTC', 'America/New_York')`,
    `TIMESTAMPTZ '2024-11-03 ${hour}:30:00.000001+00'`,
  ]),
  ["TIMESTAMP '2024-01-01 00:00:00.500000000 +01:00'", "TIMESTAMPTZ '2023-12-31 23:00:00.5+00'"],
];

type Shape = (value: string) => string;
const same: Shape = (value) => value;
const SHAPES: [string, Shape, Shape][] = [
  ['alone', same, same],
  ['in a list', (v) => `ARRAY[ARRAY[${v}, NULL], NULL]`, (v) => `[[${v}, NULL], NULL]`],
  [
    'in a row in a map',
    (v) => `MAP(ARRAY['k"', 'n'], ARRAY[(SELECT ${v} AS "a b", 1 AS n), NULL])`,
    (v) => `MAP(['k"', 'n'], [{'a b': ${v}, 'n': 1}, NULL])`,
  ],
  ['as a key', (v) => `MAP(ARRAY[${v}], ARRAY[1])`, (v) => `MAP([${v}], [1])`],
];

export function itMapsTypes(fixture: Fixture): void {
  const local = new TestWarehouse();
  afterAll(() => local.remove());
  const select = (values: string[]) =>
    `SELECT ${values.map((value, index) => `${value} AS v${index}`).join(', ')}`;
  const contentOf = async ({ file }: { file: string }) => ({
    schema: await plainDuckDb(`SELECT * EXCLUDE file_name FROM parquet_schema(${quotePath(file)})`),
    text: await plainDuckDb(`SELECT COLUMNS(*)::VARCHAR FROM read_parquet(${quotePath(file)})`),
  });
  const expectSameParquet = async (trino: string[], duckdb: string[], declared = {}) => {
    const ours = await fixture.export(select(trino), declared);
    const theirs = await local.export(select(duckdb), declared);
    expect(ours.types).toEqual(theirs.types);
    expect(await contentOf(ours)).toEqual(await contentOf(theirs));
  };
  const inTrino = SCALARS.map(([trino]) => trino);
  const inDuckDb = SCALARS.map(([trino, duckdb = trino]) => duckdb);

  it.each(SHAPES)("writes each scalar %s as DuckDB's adapter does", (_name, trino, duckdb) =>
    expectSameParquet(inTrino.map(trino), inDuckDb.map(duckdb)),
  );

  it("writes each scalar declared as STRING as DuckDB's adapter does", () => {
    const declared = Object.fromEntries(SCALARS.map((_, index) => [`v${index}`, 'STRING']));
    return expectSameParquet(inTrino, inDuckDb, declared);
  });

  it('keeps NULL in every type', async () => {
    const { rows } = await fixture.export(select(inTrino.map((value) => `IF(false, ${value})`)));
    expect(rows).toEqual([SCALARS.map(() => null)]);
  });

  it('keeps every digit of an integer, nested too, and microseconds', async () => {
    const sql = select([
      'ARRAY[9007199254740993]',
      "TIMESTAMP '2024-02-29 01:02:03.000001'",
      "TIMESTAMP '2024-02-29 01:02:03.123456789'",
    ]);
    expect((await fixture.export(sql, { v2: 'STRING' })).rows).toEqual([
      [['9007199254740993'], '2024-02-29 01:02:03.000001', '2024-02-29 01:02:03.123456789'],
    ]);
    const { signal } = new AbortController();
    expect(await fixture.warehouse.rows('SELECT 9007199254740993', signal)).toEqual([
      ['9007199254740993'],
    ]);
  });

  it.each([
    ["ARRAY[TIMESTAMP '2024-01-01 00:00:00.0000001']", {}, 'cast it to timestamp(6)'],
    ["DECIMAL '9223372036854775808'", {}, '9223372036854775808, which does not fit INT64'],
    ['9007199254740993', { v0: 'DOUBLE' }, 'does not fit DOUBLE'],
    ['128', { v0: 'INT8' }, 'Column "v0" holds 128'],
  ])('will not round %s', async (value, declared, cause) => {
    expect((await refusal(fixture.export(select([value]), declared))).message).toContain(cause);
  });

  it('warns that a decimal is read as a double', async () => {
    const { columns } = await fixture.warehouse.describe('SELECT 1.25');
    expect(columns[0].loss).toContain('decimal(3, 2) is read as DOUBLE');
  });

  it.each([
    ["INTERVAL '1' DAY", 'CAST("v0" AS varchar)'],
    ["INTERVAL '1' YEAR", 'CAST("v0" AS varchar)'],
    ['approx_set(1)', 'CAST("v0" AS varbinary)'],
    ['ROW(1, 2)', 'CAST(ROW(1, 2) AS ROW(a integer, b integer))'],
    ['MAP(ARRAY[ARRAY[1]], ARRAY[1])', 'map_keys("v0")'],
  ])('refuses %s, with a remedy that works', async (value, remedy) => {
    expect((await refusal(fixture.export(select([value])))).message).toContain(remedy);
    const { rows } = await fixture.export(`SELECT ${remedy} AS v FROM (${select([value])})`);
    expect(rows).toHaveLength(1);
  });
}
