import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MANIFEST_KEY, writeSnapshot } from '../../test/snapshot.js';
import type { TableSource } from '../../test/snapshot.js';
import { TestWrapper } from '../../test/test-wrapper.js';

const people = (rows: string): TableSource => ({
  name: 'Person',
  sql: `SELECT id::INTEGER AS id, name FROM (VALUES ${rows}) t(id, name)`,
  types: ['INT32', 'STRING'],
});
const knows = (rows: string, name = 'KNOWS'): TableSource => ({
  name,
  ends: ['Person', 'Person'],
  sql: `SELECT a::BIGINT AS a, b::BIGINT AS b FROM (VALUES ${rows}) t(a, b)`,
  types: ['INT64', 'INT64'],
});

const UNTIDY = [
  knows('(1, 2), (1, 2), (2, 2), (NULL, 1), (7, NULL), (1, 9), (8, 9), (9007199254740993, 1)'),
  people("(1, 'Ann'), (NULL, 'Nobody'), (2, NULL), (1, 'Ann'), (2, NULL), (1, 'Ann')"),
];
const SKIPPED = [
  { name: 'Person', type: 'node', reason: 'null_key', count: 1, samples: ['NULL in row 2'] },
  { name: 'Person', type: 'node', reason: 'duplicate', count: 3, samples: ['1', '2'] },
  {
    name: 'KNOWS',
    type: 'edge',
    reason: 'null_key',
    count: 2,
    samples: ['7 -> NULL', 'NULL -> 1'],
  },
  {
    name: 'KNOWS',
    type: 'edge',
    reason: 'missing_endpoint',
    count: 3,
    samples: ['8', '9', '9007199254740993'],
  },
];

let wrapper: TestWrapper;
beforeEach(() => (wrapper = new TestWrapper()));
afterEach(() => wrapper.remove());

test('faulty rows are skipped, counted and sampled; a restart keeps all that was done', async () => {
  const { body } = await wrapper.load([...UNTIDY, knows('(5, 6)', 'LIKES')]);
  expect(body.skipped_rows.slice(0, 4)).toEqual(SKIPPED);
  expect(body.warnings).toEqual([expect.stringMatching(/LIKES: no row matches/)]);
  expect(body.steps.map((step: any) => [step.name, step.status, step.row_count])).toEqual([
    ['Person', 'completed', 2],
    ['KNOWS', 'completed', 3],
    ['LIKES', 'completed', 0],
  ]);
  expect(wrapper.controlPlane.reports.map(({ kind }) => kind).join()).toMatch(
    /^(progress,)+running$/,
  );
  await wrapper.complete('wcc', { result_property: 'part' });

  await wrapper.kill();
  rmSync(wrapper.store, { recursive: true });
  const again = await wrapper.start();
  expect(again.body).toMatchObject({ skipped_rows: body.skipped_rows, warnings: body.warnings });
  expect(await wrapper.rows('MATCH (a)-[]->(b) RETURN a.id, b.id, a.part ORDER BY a.id')).toEqual([
    [1, 2, 0],
    [1, 2, 0],
    [2, 2, 0],
  ]);
});

test.each([
  ['a NULL key', [people("(NULL, 'x'), (1, 'y')")], 'null_key'],
  ['a repeated row', [people("(1, 'x'), (1, 'x')")], 'duplicate'],
  ['a NULL endpoint', [people("(1, 'x')"), knows('(1, 1), (1, NULL)')], 'null_key'],
  [
    'an endpoint that only wraps round to a key',
    [people("(1, 'x')"), knows('(1, 4294967297)')],
    'missing_endpoint',
  ],
])('under "fail", %s fails the load', async (_, tables, reason) => {
  const { kind, body } = await wrapper.load(tables, { on_invalid_rows: 'fail' });
  expect([kind, body.error_code]).toEqual(['failed', 'DATA_LOAD_ERROR']);
  expect(body.error_message).toContain('on_invalid_rows');
  expect(body.skipped_rows).toMatchObject([{ name: tables.at(-1)?.name, reason, count: 1 }]);
  expect((await wrapper.query('RETURN 1')).status).toBe(503);
});

test('two different rows with one key fail the load, naming the key', async () => {
  const { kind, body } = await wrapper.load([people("(1, 'x'), (42, 'x'), (42, NULL)")]);
  expect(kind).toBe('failed');
  expect(body.error_message).toMatch(/Person has 1 row .*\(42\).*on_duplicate_key/);
});

test('"first" keeps the first row of each key, across row groups', async () => {
  const sql = "SELECT 'key ' || (i % 1000) AS id, i FROM range(300000) t(i)";
  const { body } = await wrapper.load([{ name: 'N', sql, types: ['STRING', 'INT64'] }], {
    on_duplicate_key: 'first',
  });
  expect(body.skipped_rows).toMatchObject([{ reason: 'duplicate', count: 299_000 }]);
  expect(await wrapper.rows('MATCH (n) RETURN count(*), max(n.i)')).toEqual([[1000, 999]]);
});

test('200 columns of nodes and of edges load at the smallest size', async () => {
  const numbers = Array.from({ length: 199 }, (_, n) => n);
  const columns = numbers.map((n) => (n % 2 ? `i + ${n} AS c${n}` : `'v' || i AS c${n}`));
  const types = numbers.map((n) => (n % 2 ? 'INT64' : 'STRING'));
  const rest = `${columns} FROM range(100) t(i)`;
  const report = await wrapper.load([
    { name: 'N', sql: `SELECT i, ${rest}`, types: ['INT64', ...types] },
    {
      name: 'E',
      ends: ['N', 'N'],
      sql: `SELECT i, i AS j, ${rest}`,
      types: ['INT64', 'INT64', ...types],
    },
  ]);
  expect(report).toMatchObject({ kind: 'running' });
  const query = 'MATCH (n {i: 99})-[e]->() RETURN n.c197, e.c198';
  expect(await wrapper.rows(query)).toEqual([[296, 'v99']]);
});

test('a damaged snapshot is refused, and a half-built graph is rebuilt', async () => {
  await writeSnapshot(wrapper.store, [people("(1, 'x')"), knows('(1, 1)')]);
  const [edges, manifest] = ['KNOWS.parquet', MANIFEST_KEY].map((key) => join(wrapper.store, key));
  const [soundEdges, soundManifest] = [readFileSync(edges), readFileSync(manifest, 'utf8')];
  const failure = async () => {
    const { body } = await wrapper.start();
    await wrapper.kill();
    return body.error_message;
  };

  const altered = soundEdges.map((byte, index) => (index === 30 ? byte ^ 1 : byte));
  for (const content of [soundEdges.subarray(0, -20), altered]) {
    writeFileSync(edges, content);
    expect(await failure()).toContain('KNOWS.parquet does not match its checksum');
  }
  writeFileSync(edges, soundEdges);
  writeFileSync(manifest, soundManifest.replace('"row_count":1', '"row_count":5'));
  expect(await failure()).toContain('Person has 1 rows, and its manifest says 5');
  writeFileSync(manifest, soundManifest);
  await wrapper.start();
  expect(await wrapper.rows('MATCH (a)-[]->(b) RETURN a.id, b.id')).toEqual([[1, 1]]);
});

test('it waits for its snapshot and for a control plane that is down', async () => {
  let release = () => {};
  wrapper.controlPlane.snapshotReady = new Promise<void>((resolve) => (release = resolve));
  wrapper.controlPlane.refusals.push(503, 500);
  const outcome = wrapper.controlPlane.outcome();
  await wrapper.spawn();
  expect((await wrapper.call('GET', '/health', undefined, {})).status).toBe(200);
  expect((await wrapper.call('GET', '/ready', undefined, {})).status).toBe(503);
  expect((await wrapper.call('GET', '/schema')).status).toBe(503);
  expect((await wrapper.call('GET', '/status')).body).toMatchObject({
    status: 'starting',
    ready: false,
  });

  await writeSnapshot(wrapper.store, [people("(1, 'x')")]);
  release();
  expect((await outcome).body.url).toBe(wrapper.url);
  expect((await wrapper.call('GET', '/ready', undefined, {})).status).toBe(200);
});

test('it exits when its instance is gone', async () => {
  wrapper.controlPlane.refusals.push(404);
  await wrapper.spawn();
  expect(await once(wrapper.process, 'exit')).toEqual([0, null]);
});
