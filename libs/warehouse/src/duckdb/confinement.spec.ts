import { readdirSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { exportQuery, plainDuckDb, refusal, TestWarehouse } from '../test/test-warehouse.js';
import { DuckDbWarehouse } from './duckdb-warehouse.js';
import { escapeGlob, quoteText } from './sql-text.js';

const data = new TestWarehouse();
const { warehouse, root } = data;
const { dataDir, home, cacheDir } = data.options;
afterAll(() => data.remove());

const rowsOf = async (sql, context?) =>
  (await exportQuery(warehouse, root.folder('out'), sql, {}, context)).rows;
const messageOf = async (sql, context?) =>
  (await refusal(warehouse.describe(sql, context))).message;
const link = (target, name) => symlinkSync(target, join(dataDir, name));

beforeAll(async () => {
  const outside = root.write('elsewhere/hush.csv', 'hush\n1\n');
  data.write('open/goods.csv', 'n\n1\n');
  data.write('staff/hush.csv', 'n\n2\n');
  data.write('tuned.csv', 'n\n3\n');
  link(join(root.path, 'elsewhere'), 'door');
  link(root.write('elsewhere/options.json', '{"hush":1}'), 'tuned.csv.options.json');
  link(join(dataDir, 'staff/hush.csv'), 'open/alias.csv');
  link(join(dataDir, 'staff'), 'open/more');
  await plainDuckDb(
    `CREATE SCHEMA hr; CREATE TABLE hr.hush AS SELECT 2 AS n; CREATE TABLE items AS SELECT 1 AS n;
     CREATE TYPE hr.grade AS ENUM ('hush'); CREATE MACRO hr.hushed() AS 2;
     CREATE MACRO twice(x) AS 2 * x; CREATE MACRO upto(x) AS TABLE FROM range(x);
     CREATE MACRO top() AS (SELECT max(n) FROM shop.hr.hush);
     CREATE MACRO folder() AS current_setting('temp_directory');
     CREATE VIEW "fine AS is" (m) AS WITH i AS (FROM items) SELECT twice(n) FROM i, upto(1);
     CREATE VIEW pay AS FROM hr.hush; CREATE VIEW pay_again AS SELECT count(*) AS c FROM pay;
     CREATE VIEW by_macro AS SELECT top() AS n; CREATE VIEW by_text AS FROM query('FROM hr.hush');
     CREATE VIEW settings AS FROM duckdb_settings(); CREATE VIEW names AS FROM duckdb_tables;
     CREATE VIEW file AS FROM read_csv(${quoteText(outside)})`,
    join(dataDir, 'shop.duckdb'),
  );
});

describe('any query', () => {
  it.each([
    "SELECT current_setting('allowed_paths')",
    "SELECT ('temp_directory').CURRENT_SETTING()",
    "SELECT json_serialize_plan('FROM shop.hr.hush')",
    "SELECT getenv('HOME')",
    'FROM duckdb_settings()',
    'FROM duckdb_secrets()',
    "FROM query_table('pg_settings')",
    'FROM pg_settings',
    'FROM system.main.duckdb_databases',
    'FROM shop.information_schema.tables',
    'WITH pg_settings AS (FROM pg_settings) FROM pg_settings',
    'WITH RECURSIVE pg_settings AS (FROM pg_settings UNION FROM pg_settings) FROM pg_settings',
    'FROM (WITH pg_settings AS (SELECT 1) FROM pg_settings) AS a, pg_settings',
    'FROM (SHOW ALL TABLES)',
    'FROM shop.settings',
    'FROM shop.names',
    'FROM shop.file',
    'FROM shop.by_text',
    'SELECT shop.folder() FROM shop.items',
  ])("reads nothing of the engine's own: %s", async (sql) => {
    expect(await messageOf(sql)).toMatch(/not available|does not exist|reads something other/);
  });

  it.each([
    ["FROM read_csv('door/*')", 'door leads outside'],
    ["FROM read_csv('door/absent.csv')", 'door leads outside'],
    ["FROM read_csv('d*/*.csv')", 'door leads outside'],
    [String.raw`FROM read_csv('..\..\elsewhere\*.csv')`, 'No file in the data folder matches'],
    ['FROM tuned', 'tuned.csv.options.json leads outside'],
    ["FROM read_csv('file://open/goods.csv')", 'outside the data folder'],
  ])('learns no name from outside the folder: %s', async (sql, cause) => {
    const message = await messageOf(sql);
    expect(message).toContain(cause);
    expect(message).not.toContain('hush');
  });

  it('may still use WITH clauses, and the views and macros of a DuckDB file', async () => {
    const recursive = 'RECURSIVE R(n) AS (FROM shop.items UNION SELECT n + 1 FROM r WHERE n < 3)';
    expect(await rowsOf(`WITH ${recursive}, s AS (FROM r) SELECT max(n) FROM s`)).toEqual([[3]]);
    expect(await rowsOf('SELECT m, shop.top() AS t FROM shop."fine AS is"')).toEqual([[2, 2]]);
  });

  it('takes the names of files and columns as text', async () => {
    const [name, column] = [`a"'); --*`, `b"'); --`];
    data.write(`${name}/${name}.json`, JSON.stringify([{ [column]: 'c' }]));
    const quoted = `"${name.replace('"', '""')}"`;
    const { types, rows } = await data.export(`FROM ${quoted}.${quoted}`);
    expect([types, rows]).toEqual([{ [column]: 'STRING' }, [['c']]]);
  });

  it.each(['', 'store/default', 'tenants'])('is refused if its folder is home/%s', async (part) => {
    const own = new DuckDbWarehouse({ ...data.options, dataDir: root.folder(`home [2]/${part}`) });
    await expect(own.describe('SELECT 1')).rejects.toThrow("holds the platform's own files");
    await own.close();
  });
});

describe('a list of allowed schemas', () => {
  const narrowed = {
    tenant: 'default',
    allowedSchemas: [
      { catalog: 'local', schema: 'OPEN' },
      { catalog: 'shop', schema: 'main' },
    ],
  };

  it.each([
    'FROM staff.hush',
    "FROM 'staff/hush.csv'",
    "FROM read_csv('open/../staff/hush.csv')",
    "FROM read_csv('staff/*')",
    'FROM open.alias',
    "FROM read_csv('open/more/*')",
    "SELECT size FROM read_blob('shop.duckdb')",
    'FROM shop.hr.hush WHERE false',
    'SELECT column_name FROM (DESCRIBE shop.hr.hush)',
    'FROM shop.pay',
    'FROM shop.pay_again',
    'FROM shop.by_macro',
    'SELECT shop.top() FROM shop.items',
    'SELECT shop.hr.hushed() FROM shop.items',
    'SELECT enum_range(NULL::shop.hr.grade) FROM shop.items',
  ])('refuses what works without it: %s', async (sql) => {
    await warehouse.describe(sql);
    const message = await messageOf(sql, narrowed);
    expect(message).toMatch(/that you may read|No file in the data folder matches/);
    if (!sql.includes('hush')) expect(message).not.toContain('hush');
  });

  it('holds for an export and for rows, which no check has come before', async () => {
    const { signal } = new AbortController();
    const [sql, file] = ['FROM staff.hush', join(root.path, 'never.parquet')];
    const columns = [{ name: 'n', type: 'INT64' }];
    await refusal(warehouse.exportToParquet({ sql, columns, file, signal }, narrowed));
    await refusal(warehouse.rows(sql, signal, narrowed));
  });

  it('holds when a comment or another quoting hides where a path ends', async () => {
    const path = 'open/goods.csv';
    const absolute = quoteText(escapeGlob(join(realpathSync(dataDir), path)));
    const sql = `FROM shop.items, read_csv(/* ' */ [$$${path}$$]) -- ''${path}'' ' */ ${absolute}), shop.pay`;
    expect(await messageOf(sql, narrowed)).toContain('in plain single quotes');
  });

  it('narrows a glob, and says so', async () => {
    const sql = "FROM read_csv('[os]*/[gh]*.csv')";
    expect(await rowsOf(sql)).toEqual([['1'], ['2']]);
    expect(await rowsOf(sql, narrowed)).toEqual([['1']]);
    expect((await warehouse.describe(sql, narrowed)).warnings.join()).toContain('matches only');
  });

  it('keeps other names out of hints and lists', async () => {
    for (const sql of ['FROM hus', 'FROM shop.hus', 'SELECT shop.hushe() FROM shop.items']) {
      expect(await messageOf(sql, narrowed)).not.toMatch(/hush\b|hushed|staff|hr\./);
    }
    expect(await warehouse.listSchemas(narrowed)).toEqual([
      { catalog: 'local', schema: 'open' },
      { catalog: 'shop', schema: 'main' },
    ]);
    expect(await warehouse.listTables({ catalog: 'shop', schema: 'hr' }, narrowed)).toEqual([]);
    expect(await rowsOf('FROM open.goods, shop."fine AS is"', narrowed)).toEqual([['1', 2]]);
  });
});

describe('a tenant', () => {
  const [acme, beta] = [{ tenant: 'acme' }, { tenant: 'beta', dataDir: root.folder('beta') }];
  root.write('home [2]/tenants/acme/t.csv', 'v\nacme\n');
  root.write('beta/t.csv', 'v\nbeta\n');

  it("reads its own folder, and neither another's files nor their conversions", async () => {
    expect(await rowsOf('FROM t', acme)).toEqual([['acme']]);
    expect(await rowsOf('FROM t', beta)).toEqual([['beta']]);
    expect(await messageOf('FROM t', { tenant: 'new' })).toContain('holds no tables');

    const tables = join(cacheDir, 'tenants/beta/tables');
    const converted = quoteText(join(tables, readdirSync(tables)[0], 'table.parquet'));
    for (const sql of [
      `FROM read_parquet(${converted})`,
      `FROM ${converted}`,
      "FROM read_csv('../*/t.csv')",
      `FROM read_blob(${quoteText(join(home, 'scratch/**'))})`,
    ]) {
      expect(await messageOf(sql, acme)).toMatch(/outside the data folder|does not exist/);
    }
  });
});
