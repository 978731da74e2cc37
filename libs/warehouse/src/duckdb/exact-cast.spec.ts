import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { Connection, Database } from '@ladybugdb/core';
import { plainDuckDb, refusal, TestWarehouse } from '../test/test-warehouse.js';
import { quoteText } from './sql-text.js';

const data = new TestWarehouse();
afterAll(() => data.remove());

const UUID = '550e8400-e29b-41d4-a716-446655440000';

/** SQL, the graph type, and the exported value. */
const INFERRED = [
  ['true', 'BOOL', true],
  ['(-128)::TINYINT', 'INT8', -128],
  ['255::UTINYINT', 'INT16', 255],
  ['65535::USMALLINT', 'INT32', 65535],
  ['4294967295::UINTEGER', 'INT64', '4294967295'],
  ['9007199254740993::UBIGINT', 'INT64', '9007199254740993'],
  ['(SELECT sum(n) FROM (VALUES (9007199254740992), (1)) t(n))', 'INT64', '9007199254740993'],
  ['9007199254740993::DECIMAL(38,0)', 'INT64', '9007199254740993'],
  ["'12'::BIGNUM", 'INT64', '12'],
  ['19.99::DECIMAL(10,2)', 'DOUBLE', 19.99],
  ['0.1234567::DECIMAL(38,30)', 'DOUBLE', 0.1234567],
  ['0.5::FLOAT', 'FLOAT', 0.5],
  ["'NaN'::DOUBLE", 'DOUBLE', 'NaN'],
  ["DATE '1905-06-30'", 'DATE', '1905-06-30'],
  ["TIMESTAMPTZ '2024-03-10 02:30:00.123456+05:30'", 'TIMESTAMP', '2024-03-09 21:00:00.123456'],
  ["TIMESTAMP_NS '1969-12-31 23:59:59.999999'", 'TIMESTAMP', '1969-12-31 23:59:59.999999'],
  ['NULL::TIMESTAMP_NS', 'TIMESTAMP', null],
  ["TIMESTAMP_S '2024-01-02 03:04:05'", 'TIMESTAMP', '2024-01-02 03:04:05'],
  ["TIME '01:02:03.5'", 'STRING', '01:02:03.5'],
  [`'{"a":1}'::JSON`, 'STRING', '{"a":1}'],
  ["'b'::ENUM('a', 'b')", 'STRING', 'b'],
  ["'🙂'", 'STRING', '🙂'],
  [`UUID '${UUID}'`, 'UUID', UUID],
  ["'\\x00\\xFF'::BLOB", 'BLOB', '\\x00\\xFF'],
  ['[[1::HUGEINT, NULL], NULL, []]', 'LIST<LIST<INT64>>', [['1', null], null, []]],
  ['[1.5, 2.5]::DECIMAL(3,1)[2]', 'LIST<DOUBLE>', [1.5, 2.5]],
  ["MAP {'k': [1::UBIGINT]}", 'MAP(STRING, LIST<INT64>)', [{ key: 'k', value: ['1'] }]],
  [
    `{"it's": TIME '01:00', n: 2.5}`,
    `STRUCT("it's" STRING, n DOUBLE)`,
    { "it's": '01:00:00', n: 2.5 },
  ],
  ['NULL::STRUCT(a HUGEINT)', 'STRUCT(a INT64)', null],
];

it('gives each source type its graph type and exact value', async () => {
  const columns = INFERRED.map(([sql], index) => `${sql} AS v${index}`);
  const { types, rows } = await data.export(`SELECT ${columns}`);
  const found = INFERRED.map(([sql], index) => [sql, types[`v${index}`], rows[0][index]]);
  expect(found).toEqual(INFERRED);
});

it('writes Parquet that the graph engine loads', async () => {
  const { file } = await data.export(`
    SELECT 9007199254740993::HUGEINT AS id, 2.5 AS price, TIME '01:00' AS clock, '[1]'::JSON AS doc,
      TIMESTAMP_NS '1969-12-31 23:59:59.999999' AS seen, [{n: 7::HUGEINT}] AS parts`);
  const plainPath = join(data.root.path, 'engine.parquet');
  copyFileSync(file, plainPath);
  const database = new Database(':memory:', 64 << 20, true, false, 1 << 30);
  const connection = new Connection(database);
  const query = (cypher) => {
    const result = connection.querySync(cypher);
    const rows = result.getAllSync();
    result.close();
    return rows;
  };
  query(`CREATE NODE TABLE T(id INT64 PRIMARY KEY, price DOUBLE, clock STRING, doc STRING,
    seen TIMESTAMP, parts STRUCT(n INT64)[])`);
  query(`COPY T FROM ${JSON.stringify(plainPath)}`);
  const [row] = query(`MATCH (t:T)
    RETURN CAST(t.id AS STRING), t.price, t.clock, t.doc, CAST(t.seen AS STRING), t.parts`);
  connection.closeSync();
  database.closeSync();
  expect(Object.values(row)).toEqual([
    '9007199254740993',
    2.5,
    '01:00:00',
    '[1]',
    '1969-12-31 23:59:59.999999',
    [{ n: 7 }],
  ]);
});

it.each([
  ['127::BIGINT', 'INT8', 127],
  ['9007199254740992', 'DOUBLE', 9007199254740992],
  ['170141183460469231731687303715884105727', 'STRING', '170141183460469231731687303715884105727'],
  ['12345678901234567890.123', 'STRING', '12345678901234567890.123'],
  ["TIMESTAMP_NS '2024-01-01 00:00:00.123456789'", 'STRING', '2024-01-01 00:00:00.123456789'],
  ["TIMESTAMPTZ '2024-07-01 12:00:00+02'", 'STRING', '2024-07-01 10:00:00+00'],
  ["DATE '1969-12-31'", 'TIMESTAMP', '1969-12-31 00:00:00'],
  ['{a: [1]}', 'STRUCT(A STRING[])', { a: ['1'] }],
])('exports %s declared as %s', async (sql, type, value) => {
  expect((await data.export(`SELECT ${sql} AS v`, { v: type })).rows).toEqual([[value]]);
});

it.each([
  ['128', 'INT8', '128'],
  ['9223372036854775808::HUGEINT', 'INT64', '9223372036854775808'],
  ['18446744073709551615::UBIGINT', 'INT64', '18446744073709551615'],
  ['1e30::DECIMAL(38,0)', 'DOUBLE', '1000000000000000'],
  ['9007199254740993', 'DOUBLE', '9007199254740993'],
  ["TIMESTAMP_NS '2024-01-01 00:00:00.123456789'", 'TIMESTAMP', '2024-01-01 00:00:00.123456789'],
  ["DATE 'infinity'", 'DATE', 'infinity'],
  ["TIMESTAMPTZ '-infinity'", 'TIMESTAMP', '-infinity'],
  ["MAP {'a': [{n: 70000}]}", 'MAP(STRING, LIST<STRUCT(n INT16)>)', '70000'],
])('names the column and value when %s does not fit %s', async (sql, type, value) => {
  const failure = await refusal(data.export(`SELECT ${sql} AS "it's"`, { "it's": type }));
  expect(failure.message).toContain(`Column "it's" holds ${value}`);
});

it('announces what may lose digits, and says how to mend what has no graph type', async () => {
  const { columns } = await data.warehouse.describe(
    'SELECT [1.5] AS price, 15::DECIMAL(9,0) AS n, INTERVAL 1 DAY AS span, (1, 2) AS pair',
  );
  expect(columns.map(({ loss }) => loss !== undefined)).toEqual([true, false, false, false]);
  expect(columns[2]).toEqual({
    name: 'span',
    sourceType: 'INTERVAL',
    remedy: 'Select CAST("span" AS VARCHAR), or epoch("span") for seconds.',
  });
  expect(columns[3].remedy).toContain('name the fields');
});

it('reads a Parquet source with version 2 encodings', async () => {
  const path = quoteText(join(data.options.dataDir, 'modern.parquet'));
  await plainDuckDb(`COPY (SELECT range::INT AS n, range / 2 AS half, 'k' || range AS key FROM range(2))
    TO ${path} (PARQUET_VERSION v2)`);
  expect((await data.export('FROM modern')).rows).toEqual([
    [0, 0, 'k0'],
    [1, 0.5, 'k1'],
  ]);
});
