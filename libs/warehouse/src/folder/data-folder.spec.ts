import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDbWarehouse } from '../duckdb/duckdb-warehouse.js';
import { plainDuckDb, refusal, TestWarehouse } from '../test/test-warehouse.js';

let data;
beforeEach(() => (data = new TestWarehouse()));
afterEach(() => data.remove());

const rowsOf = async (sql) => (await data.export(sql)).rows;
const messageOf = async (sql) => (await refusal(data.warehouse.describe(sql))).message;
const entriesDir = () => join(data.options.cacheDir, 'tables');
const tablesIn = (catalog, schema) => data.warehouse.listTables({ catalog, schema });

it('names tables after files, and schemas after subfolders', async () => {
  data.write('My People.CSV', 'name\nAnn\n');
  data.write('sales/größe.jsonl'.normalize('NFD'), '{"size":"L"}');
  data.write('~$open.xlsx', 'a lock file');
  data.write('notes.txt', 'no table');
  for (const name of [
    '"my people"',
    'local."My People"',
    'local.main."My People"',
    "'My People.CSV'",
  ]) {
    expect(await rowsOf(`FROM ${name}`)).toEqual([['Ann']]);
  }
  expect(await rowsOf('FROM local.Sales.größe')).toEqual([['L']]);
  expect(await messageOf('FROM people')).toBe(
    'Table people does not exist. The data folder has "My People", sales."größe".',
  );
  expect(await data.warehouse.listSchemas()).toEqual([
    { catalog: 'local', schema: 'main' },
    { catalog: 'local', schema: 'sales' },
  ]);
  const column = { name: 'name', dataType: 'VARCHAR', isNullable: true, default: null };
  expect(await tablesIn('local', 'main')).toEqual([
    { name: 'My People', type: 'TABLE', columns: [column] },
  ]);
});

it('serves a DuckDB file as a catalog, and lets its owner change it', async () => {
  const path = join(data.options.dataDir, 'shop.duckdb');
  await plainDuckDb(
    `CREATE TABLE orders (id INT NOT NULL DEFAULT 1); INSERT INTO orders VALUES (7);
     CREATE SCHEMA reports; CREATE VIEW reports.doubled AS SELECT 2 * id AS n FROM main.orders`,
    path,
  );
  expect(await rowsOf('FROM shop.orders, shop.reports.doubled')).toEqual([[7, 14]]);
  expect(await data.warehouse.listSchemas()).toContainEqual({ catalog: 'shop', schema: 'reports' });
  expect((await tablesIn('shop', 'main'))[0].columns).toEqual([
    { name: 'id', dataType: 'INTEGER', isNullable: false, default: '1' },
  ]);
  expect(await tablesIn('shop', 'reports')).toMatchObject([{ name: 'doubled', type: 'VIEW' }]);
  await plainDuckDb('UPDATE orders SET id = 8', path);
  expect(await rowsOf('FROM shop.main.orders')).toEqual([[8]]);
});

it('converts only what a query names, once, and again when it changes', async () => {
  const path = data.write('a.csv', 'v\nx\n');
  data.write('unused.csv', 'v\ny\n');
  const revision = await data.warehouse.revision();
  await rowsOf('FROM a');
  const [entry, ...others] = readdirSync(entriesDir());
  const written = () => statSync(join(entriesDir(), entry, 'table.parquet')).mtimeMs;
  const firstWritten = written();
  await rowsOf('FROM a');
  expect([others, written(), await data.warehouse.revision()]).toEqual([
    [],
    firstWritten,
    revision,
  ]);

  data.write('a.csv', 'v\nz\n');
  expect(await rowsOf('FROM a')).toEqual([['z']]);
  expect(await data.warehouse.revision()).not.toBe(revision);
  expect(readdirSync(entriesDir())).toEqual([expect.not.stringMatching(entry)]);

  rmSync(path);
  await data.warehouse.listSchemas();
  expect(readdirSync(entriesDir())).toEqual([]);
});

it('recovers from a damaged cache, and removes the drafts of dead processes', async () => {
  data.write('a.csv', 'v\nx\n');
  await rowsOf('FROM a');
  rmSync(join(entriesDir(), readdirSync(entriesDir())[0], 'table.parquet'));
  const deadPid = execFileSync(process.execPath, ['-p', 'process.pid']).toString().trim();
  const draft = join(data.options.cacheDir, 'drafts', `${parseInt(deadPid)}-0a1b2c3d.x`);
  mkdirSync(draft);
  expect(await rowsOf('FROM a')).toEqual([['x']]);
  expect(existsSync(draft)).toBe(false);
});

it('lets several warehouses convert one file into one cache at once', async () => {
  data.write('a.csv', `n\n${'1\n'.repeat(10_000)}`);
  const racers = [1, 2, 3, 4].map(() => new DuckDbWarehouse(data.options));
  const answers = await Promise.all(racers.map((racer) => racer.describe('FROM a')));
  await Promise.all(racers.map((racer) => racer.close()));
  expect(answers.map(({ columns }) => columns[0].sourceType)).toEqual(Array(4).fill('BIGINT'));
  expect(readdirSync(entriesDir())).toHaveLength(1);
  expect(await rowsOf('SELECT sum(n) FROM a')).toEqual([['10000']]);
});

it('keeps the other tables usable when files are broken', async () => {
  data.write('good.csv', 'v\nx\n');
  const broken = ['a.csv', 'b.parquet', 'c.xlsx', 'd.json', 'e.duckdb'];
  for (const name of broken) data.write(name, 'a,b\n1,2,3\n4,5\n');
  expect(await rowsOf('WITH a AS (FROM good) FROM a')).toEqual([['x']]);
  for (const name of broken) {
    const message = await messageOf(`FROM ${name === 'e.duckdb' ? 'e.t' : name[0]}`);
    expect(message.startsWith(name)).toBe(true);
    expect(message).not.toContain('graph olap');
  }
  expect(await messageOf("FROM 'a.csv'")).toContain('a.csv, line 2');
  expect(await messageOf("FROM 'c.xlsx'")).toContain('not a workbook');
  const tables = [...(await tablesIn('local', 'main')), ...(await tablesIn('e', 'main'))];
  expect(tables.filter(({ problem }) => !problem).map(({ name }) => name)).toEqual(['good']);
  expect(tables).toHaveLength(6);
});

it('picks neither of two files that want one name', async () => {
  data.write('people.csv', 'v\ncsv\n');
  data.write('People.json', '[{"v":"json"}]');
  expect(await messageOf('FROM people')).toContain('People.json and people.csv both want');
  expect(await tablesIn('local', 'main')).toMatchObject([{ problem: expect.any(String) }]);
  expect(await rowsOf("SELECT a.v, b.v AS w FROM 'people.csv' a, 'People.json' b")).toEqual([
    ['csv', 'json'],
  ]);
});

it('reads the sample flights data', async () => {
  copyFileSync('node_modules/vega-datasets/data/airports.csv', data.write('airports.csv', ''));
  const { rows, types, warnings } = await data.export('SELECT iata, latitude FROM airports');
  expect([rows.length, types, warnings]).toEqual([
    3376,
    { iata: 'STRING', latitude: 'DOUBLE' },
    [],
  ]);
  expect(rows.map(([code]) => code)).toEqual(expect.arrayContaining(['0E0', '0E8']));
});
