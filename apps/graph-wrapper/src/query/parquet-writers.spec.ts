// Whole columns, written by the engine, against rows converted one by one.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { eventually } from '@graph-olap/testing';
import { BothWriters, COPIED_COLUMNS, PAIRS } from '../../test/both-writers.js';
import { sqlText } from '../../test/snapshot.js';

const writers = new BothWriters();
const database = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' });
const duckDb = await database.connect();
const all = (node: string) => COPIED_COLUMNS.map((name) => `${node}.${name}`).join(', ');
const NODES = 'MATCH (n:N)';

beforeAll(() => writers.load());
afterAll(async () => {
  duckDb.closeSync();
  database.closeSync();
  await writers.remove();
});

async function sql(text: string) {
  return (await duckDb.runAndReadAll(text)).getRowsJson();
}

async function makerOf(file: string) {
  return String(await sql(`SELECT created_by FROM parquet_file_metadata(${sqlText(file)})`));
}

/** The description, names, types, and the text of every value, which tells -0.0 from 0.0. */
async function contents(file: string, isOrdered: boolean) {
  const table = `read_parquet(${sqlText(file)}, hive_partitioning = false)`;
  const rows = (await sql(`SELECT t::VARCHAR FROM ${table} t`)).flat();
  return {
    metadata: await sql(`SELECT key, value FROM parquet_kv_metadata(${sqlText(file)})`),
    columns: await sql(`DESCRIBE FROM ${table}`),
    rows: isOrdered ? rows : rows.sort(),
  };
}

/** Expects the same answer from both, and returns it with the maker of the bulk writer's file. */
async function compareQuery(query: string, options = {}) {
  const isOrdered = query.includes('ORDER BY');
  const [bulk, rows] = await writers.query({ query, ...options });
  expect(bulk.headers).toEqual(rows.headers);
  const expected = await contents(rows.file, isOrdered);
  expect(await contents(bulk.file, isOrdered)).toEqual(expected);
  expect(expected.rows).toHaveLength(bulk.headers.rowCount);
  expect(await makerOf(rows.file)).toContain('DuckDB');
  return { ...bulk.headers, isCopied: !(await makerOf(bulk.file)).includes('DuckDB') };
}

test.each([
  `${NODES} RETURN ${all('n')}`,
  `${NODES} WHERE n.id % 7 = 3 RETURN ${all('n')}`,
  `${NODES} RETURN ${all('n')} ORDER BY n.id DESC`,
  `${NODES} RETURN ${all('n')} ORDER BY n.int32, n.id SKIP 2100 LIMIT 2500`,
  `MATCH (n:N {id: 12}) RETURN ${all('n')}`,
  `${PAIRS} RETURN ${all('a')}, e.w, ${all('b')}`,
  `MATCH (a:N)<-[e:E]-(b:N) RETURN ${all('a')}, e.w`,
  `${NODES} OPTIONAL MATCH (n)-[:E]->(b:N) RETURN n.id, ${all('b')}`,
  `MATCH (a:N)-[:E*1..2]->(b:N) WHERE a.id < 30 RETURN ${all('a')}, ${all('b')}`,
  `MATCH (a:N), (b:N) WHERE a.id < 40 AND b.id < 60 RETURN ${all('a')}, ${all('b')}`,
  `${NODES} WHERE n.id < 200 UNWIND [1, 2, NULL] AS x RETURN ${all('n')}, x`,
  `${NODES} UNWIND [1] AS x RETURN ${all('n')}`,
  'MATCH (a)-[e:E]->(b) RETURN a.id, b.text, e.w',
  `${NODES} WHERE n.word STARTS WITH 's' RETURN n.id, NULL AS nothing`,
  `${NODES} RETURN n.id, 1, 'text', true, 2.5, date('2020-02-29'), CAST(NULL AS INT64)`,
  `${NODES} RETURN n.id, '' AS blank, CAST(NULL AS STRING) AS nothing`,
  `${PAIRS} RETURN b.id, 7, a.id, e.w ORDER BY e.w`,
  `${PAIRS} RETURN count(*) AS k, a.id ORDER BY k DESC, a.id LIMIT 50`,
  `${PAIRS} RETURN a.int64, count(*), a.id`,
  `${NODES} RETURN n.word, count(*), min(n.stamp), max(n.int64), avg(n.int8) ORDER BY n.word`,
  `${NODES} RETURN count(*), max(n.text)`,
  'UNWIND [1, 2] AS x RETURN *',
  'MATCH (s:S) RETURN s.*',
  'UNWIND range(1, 5000) AS i RETURN i, i / 3.0',
  `RETURN CAST(255 AS UINT8), CAST(65535 AS UINT16), CAST(4294967295 AS UINT32),
     CAST('18446744073709551615' AS UINT64)`,
  'RETURN 1 AS `a.b`, 2 AS `"é😀\' `, 3 AS __proto__, 4 AS `x``y`, 5 AS `) TO `',
  "RETURN ') TO \\'x.csv\\' //' AS text; // ) and a comment",
  'RETURN /* ) */ 1 AS one // (',
  'CALL show_tables() RETURN name',
])('the engine writes %s', async (query) => {
  expect(await compareQuery(query)).toMatchObject({ isCopied: true });
});

test.each([
  `${NODES} WHERE n.id < 0 RETURN ${all('n')}`,
  `${NODES} WHERE n.id < 9 RETURN n, id(n)`,
  `${NODES} RETURN n.id, [n.int64, NULL], {a: n.text}`,
  `${NODES} RETURN n.word, sum(n.int64)`,
  "RETURN interval('1 day 3 microseconds')",
  "RETURN CAST('1.5' AS DECIMAL(4, 2))",
  "RETURN CAST('2020-01-01 00:00:00.5' AS TIMESTAMP_TZ)",
  "RETURN CAST('2020-01-01 00:00:00.5' AS TIMESTAMP_MS)",
  `${NODES} UNWIND [1] AS x WITH n, x WHERE n.id + x > 9 RETURN n.id, n.text, x`,
  `${NODES} RETURN n.text AS a, n.text AS b, n.id AS c`,
  `${NODES} RETURN n.word AS w UNION MATCH (s:S) RETURN s.code AS w`,
  `${PAIRS} RETURN b.id, 7, a.id UNION ALL ${PAIRS} RETURN b.id, 7, a.id`,
  `${PAIRS} RETURN DISTINCT a.int64, a.id`,
  `${PAIRS} WITH a, b ORDER BY e.w LIMIT 90 RETURN count(b)`,
  'MATCH (n) RETURN label(n)',
  'RETURN 1 AS x, 2 AS x',
  'RETURN 1 AS x, 2 AS X',
])('rows are converted for %s', async (query) => {
  expect(await compareQuery(query)).toMatchObject({ isCopied: false });
});

test.each([
  ['UNWIND range(1, 300) AS x UNWIND range(1, 30) AS y RETURN x', 9000],
  [`${PAIRS} RETURN 1`, 6000],
  [`${PAIRS} RETURN a.id`, 6000],
  [`${PAIRS} RETURN b.word`, 6000],
])('repeated rows are all there in %s', async (query, rowCount) => {
  expect(await compareQuery(query)).toMatchObject({ rowCount });
});

test.each([
  ['UNWIND range(1, 5000) AS i RETURN i', 3000, 3000, true, true],
  ['UNWIND range(1, 5000) AS i RETURN i', 5000, 5000, false, true],
  [`${NODES} RETURN n.id, n.text ORDER BY n.id DESC`, 2500, 2500, true, true],
  [`${NODES} RETURN n.id ORDER BY n.id SKIP 4990`, 4, 4, true, true],
  [`${NODES} RETURN n.id ORDER BY n.id LIMIT 9`, 4, 4, true, false],
  [`${NODES} RETURN n.id ORDER BY n.id LIMIT 9`, 9, 9, false, true],
  ['UNWIND [1, 1] AS x RETURN x UNION ALL UNWIND [1, 1] AS x RETURN x', 3, 3, true, false],
])('%s with max_rows %i', async (query, max_rows, rowCount, truncated, isCopied) => {
  expect(await compareQuery(query, { max_rows })).toEqual({ rowCount, truncated, isCopied });
});

test('parameters are bound, and the guards rewrite', async () => {
  const query = `${NODES} WHERE n.id IN $ids AND NOT n.id IN $none
    RETURN n.id, $text AS text, $half AS half, timestamp($at) = timestamp('2020-01-01 10:00:00')`;
  const parameters = {
    ids: [1, 2, 3],
    none: [],
    text: "') TO 'x.csv'",
    half: 0.5,
    at: '2020-01-01T12:00:00+02:00',
  };
  expect(await compareQuery(query, { parameters })).toMatchObject({ rowCount: 3, isCopied: true });
});

test('a file of several row groups keeps its order, and its NULLs where they are', async () => {
  const query = `MATCH (a:N), (b:N) WHERE a.id < 90 RETURN a.id * 5000 + b.id AS i,
    CASE WHEN a.id * 5000 + b.id >= 133120 THEN 1 END AS late ORDER BY i`;
  const { file } = await writers.fetchFrom(writers.bulk, '/query', { query });
  const table = `read_parquet(${sqlText(file)})`;
  expect(await makerOf(file)).not.toContain('DuckDB');
  expect(await sql(`SELECT count(*) FROM ${table} WHERE i = file_row_number`)).toEqual([
    ['450000'],
  ]);
  expect(await sql(`SELECT count(*) FROM ${table} WHERE late IS NOT NULL`)).toEqual([['316880']]);
});

test.each([
  ["RETURN 1 AS x) TO 'out.csv' //", 'RYUGRAPH_ERROR'],
  ["RETURN 1 AS x) TO 'out.csv' (header = true", 'RYUGRAPH_ERROR'],
  ["RETURN 1 AS x) TO 'out.csv'; COPY (RETURN 1", 'VALIDATION_FAILED'],
  ['RETURN (1', 'RYUGRAPH_ERROR'],
  ['MATCH (n:N {id: 2.6}) RETURN n.id', 'RYUGRAPH_ERROR'],
  [`${NODES} RETURN 1 / (n.id - 4000)`, 'RYUGRAPH_ERROR'],
])('%s is refused as it is for JSON', async (query, code) => {
  const { error } = (await writers.bulk.query(query)).body;
  expect(error.code).toBe(code);
  await expect(writers.bulk.parquet(query)).rejects.toThrow(JSON.stringify(error));
  const files = readdirSync(writers.bulk.folder.path, { recursive: true });
  expect(files.filter((file) => String(file).endsWith('.csv'))).toEqual([]);
});

test('a long query times out', async () => {
  const query = 'MATCH (a:N), (b:N), (c:N) WHERE a.id + b.id + c.id < 0 RETURN a.id';
  const answer = writers.fetchFrom(writers.bulk, '/query', { query, timeout_ms: 1000 });
  await expect(answer).rejects.toThrow('QUERY_TIMEOUT');
});

describe('the rows of a run', () => {
  test.each([
    ['pagerank', { node_label: 'N' }, ''],
    ['pagerank', {}, 'order=desc&offset=3&limit=4000'],
    ['wcc', { node_label: 'S' }, ''],
    ['wcc', {}, 'offset=99999'],
    ['bfs', { node_label: 'N', source_id: 1 }, ''],
    ['minimum_spanning_tree', {}, ''],
  ])('%s %j %s', async (name, request, page) => {
    const [bulk, rows] = await Promise.all(
      [writers.bulk, writers.rows].map(async (wrapper) => {
        const { execution_id } = await wrapper.complete(name, { ...request, mode: 'stream' });
        const { file } = await writers.fetchFrom(wrapper, `/algo/results/${execution_id}?${page}`);
        return contents(file, true);
      }),
    );
    expect(bulk).toEqual(rows);
  });
});

test('no scratch file is left', () =>
  eventually(() => expect(readdirSync(join(writers.bulk.instanceFolder, 'scratch'))).toEqual([])));
