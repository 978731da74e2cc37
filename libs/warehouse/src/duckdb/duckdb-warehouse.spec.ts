import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Environment } from '@graph-olap/service-kit';
import { eventually } from '@graph-olap/testing';
import { createWarehouse } from '../create-warehouse.js';
import { refusal, TestWarehouse } from '../test/test-warehouse.js';
import { itActsAsAWarehouse } from '../test/warehouse-contract.js';
import { quoteText } from './sql-text.js';

const data = new TestWarehouse();
const { warehouse } = data;
const refused = (sql) => refusal(warehouse.describe(sql));
afterAll(() => data.remove());

itActsAsAWarehouse(warehouse);

it('interrupts a query that is under way', async () => {
  const controller = new AbortController();
  const file = join(data.root.path, 'endless.parquet');
  const exporting = warehouse.exportToParquet({
    sql: 'SELECT range AS n FROM range(1e15::BIGINT) WHERE hash(range) % 1000 = 0',
    columns: [{ name: 'n', type: 'INT64' }],
    file,
    signal: controller.signal,
  });
  await eventually(() => expect(existsSync(file)).toBe(true));
  controller.abort(new Error('enough'));
  await expect(exporting).rejects.toThrow('enough');
  expect(existsSync(file)).toBe(false);
});

it('keeps the order of rows across many row groups', async () => {
  const { rows } = await data.export('SELECT range::INT AS n FROM range(300000) ORDER BY n DESC');
  expect(rows.findIndex(([n], index) => n !== 299_999 - index)).toBe(-1);
  expect(rows).toHaveLength(300_000);
});

describe("DuckDB's file readers", () => {
  data.write("it's.dat", '1,\\N,x\r\n2,5,y\r\n');
  data.write('parts/a/1.dat', 'n\n1\n');
  data.write('parts/a/[2].dat', 'n\n2\n');

  it.each([
    [
      `FROM read_csv('it''s.dat', header = false, nullstr = '\\N')`,
      [
        ['1', null, 'x'],
        ['2', '5', 'y'],
      ],
    ],
    [`SELECT 'é', n FROM READ_CSV( /* é */ './parts/a/1.dat', sample_size := 5)`, [['é', '1']]],
    [`SELECT\u00a0n\u00a0FROM read_csv('parts/a/[2].dat')`, [['2']]],
    [`FROM read_csv('parts/**/*.dat')`, [['1'], ['2']]],
    [`FROM read_csv(['parts/a/[2].dat', 'parts/a/1.dat'])`, [['2'], ['1']]],
  ])('take paths from the data folder: %s', async (sql, rows) => {
    expect((await data.export(sql)).rows).toEqual(rows);
  });

  it('take columns from the names of partition folders', async () => {
    data.write('sales/shop=north/1.dat', 'n\n1\n');
    const { rows } = await data.export("SELECT n, shop FROM read_csv('sales/*/*.dat')");
    expect(rows).toEqual([['1', 'north']]);
  });

  it('judge types on the whole file', async () => {
    data.write('late.dat', `n\n${'1\n'.repeat(50_000)}1.5\n`);
    const { rows } = await data.export("FROM read_csv('late.dat') WHERE n > 1");
    expect(rows).toEqual([[1.5]]);
  });

  it('warn where they guess, or leave rows out', async () => {
    data.write('codes.dat', 'code\n0E8\n1E5\n');
    const warningsOf = async (options) =>
      (await warehouse.describe(`FROM read_csv('codes.dat'${options})`)).warnings;
    expect(await warningsOf('')).toEqual([expect.stringContaining('so check "code"')]);
    expect(await warningsOf(', all_varchar = true')).toEqual([]);
    expect(await warningsOf(', all_varchar = true, ignore_errors = true')).toEqual([
      expect.stringContaining('left out'),
    ]);
  });

  it("place a fault that follows a path in the user's own text", async () => {
    const sql = "SELECT n FROM read_csv('parts/a/1.dat') WHERE 'é' = nope";
    expect((await refused(sql)).position).toBe(sql.indexOf('nope') + 1);
  });

  it.each([
    ["FROM read_parquet('parts/a/1.dat')", 'parts/a/1.dat'],
    ["FROM read_json('parts/a/1.dat')", 'parts/a/1.dat'],
    ["FROM read_csv('parts/a/1.dat', compression = 'gzip')", 'GZIP'],
    ["FROM read_csv('absent.dat')", 'no file absent.dat'],
    ["FROM read_csv('*.none')", 'matches *.none'],
    ["FROM read_csv('parts')", 'not a file'],
    ["FROM read_csv('parts/' || 'a/1.dat')", 'a quoted path'],
    ['FROM read_csv()', 'a quoted path'],
    ["FROM 'parts/a/*.csv'", 'read_csv'],
    ["SELECT CAST(n || 'x' AS INT) FROM read_csv('parts/a/1.dat')", "'1x'"],
  ])('explain %s without our paths or SQL', async (sql, cause) => {
    const { message } = await refusal(data.export(sql));
    expect(message).toContain(cause);
    expect(message).not.toMatch(/graph olap|query result|COPY/);
  });
});

describe('a query', () => {
  const outside = data.root.write('outside.csv', 'secret\n1\n');
  symlinkSync(outside, join(data.options.dataDir, 'linked.csv'));

  it.each([
    "FROM read_csv('../../outside.csv')",
    `FROM read_text(${quoteText(outside)})`,
    `FROM ${quoteText(outside)}`,
    "FROM read_csv('../../*.csv')",
    "FROM read_csv('link*.csv')",
    'FROM linked',
    "SELECT (FROM read_csv('linked.csv'))",
    "FROM query('SELECT 1')",
    "FROM glob('../*')",
    'FROM enable_logging()',
  ])('reaches nothing outside the folder: %s', async (sql) => {
    expect((await refused(sql)).message).toMatch(/outside the data|not available|does not exist/);
  });

  it.each([
    "COPY (SELECT 1) TO 'kept.csv'",
    "ATTACH 'new.duckdb'",
    'PRAGMA version',
    'SET threads = 1',
    'LOAD json',
    'CALL range(1)',
  ])('changes nothing: %s', async (sql) => {
    const kept = data.write('kept.csv', 'a\nb\n');
    expect((await refused(sql)).message).toContain('Only one SELECT');
    expect(readFileSync(kept, 'utf8')).toBe('a\nb\n');
  });

  it('cannot read a home that lies inside the data folder', async () => {
    data.write('home/store/snapshot.csv', 'secret\n1\n');
    const inner = createWarehouse(
      new Environment({
        GRAPH_OLAP_DATA_DIR: data.options.dataDir,
        GRAPH_OLAP_HOME: join(data.options.dataDir, 'home'),
      }),
    );
    const read = (path) => refusal(inner.describe(`FROM read_csv('${path}')`));
    expect((await read('home/store/snapshot.csv')).message).toContain('outside the data folder');
    expect((await read('**/snapshot.csv')).message).toContain('No file');
    await inner.close();
  });
});

it('says which setting is at fault', async () => {
  const home = { GRAPH_OLAP_HOME: data.root.folder('another home') };
  expect(() => createWarehouse(new Environment(home))).toThrow('Set GRAPH_OLAP_DATA_DIR');
  const absent = { ...home, GRAPH_OLAP_DATA_DIR: join(data.root.path, 'absent') };
  await expect(createWarehouse(new Environment(absent)).ping()).rejects.toThrow(
    /absent cannot be read. Point GRAPH_OLAP_DATA_DIR/,
  );
});
