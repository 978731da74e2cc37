import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '@graph-olap/testing';
import { byEngine, matchAny } from '../../test/engine.js';
import { FLIGHTS } from '../../test/graphs.js';
import type { TableSource } from '../../test/snapshot.js';
import { AS_CONTROL_PLANE, asUser, TestWrapper } from '../../test/test-wrapper.js';

const [EVEN, ODD] = ['9007199254740992', '9007199254740993'];
const ENDLESS = { tolerance: 0, max_iterations: 1_000_000_000 };

/** Two accounts that each own a card; card "7" shares its key with the account that has none. */
const BANK: TableSource[] = [
  { name: 'Account', sql: `SELECT unnest([${EVEN}, ${ODD}, 7]) AS id`, types: ['INT64'] },
  { name: 'Empty', sql: "SELECT '' AS id WHERE false", types: ['STRING'] },
  { name: 'Card', sql: "SELECT unnest(['7', 'b', 'spare']) AS id", types: ['STRING'] },
  {
    name: 'OWNS',
    ends: ['Account', 'Card'],
    sql: `FROM (VALUES (${EVEN}, '7'), (${ODD}, '7'), (${ODD}, 'b')) t(a, c)`,
    types: ['INT64', 'STRING'],
  },
  {
    name: 'NONE',
    ends: ['Empty', 'Empty'],
    sql: "SELECT '' AS a, '' AS b WHERE false",
    types: ['STRING', 'STRING'],
  },
];

const BANK_NODES = matchAny('Account', 'Card');

const wrapper = new TestWrapper();
const run = (name: string, request: object | string, headers = asUser('zoë')) =>
  wrapper.call('POST', `/algo/${name}`, request, headers);
const onFlights = (result_property: string) => ({ node_label: 'Airport', result_property });
const onBank = (result_property: string) => ({
  node_labels: ['Account', 'empty', 'Card'],
  result_property,
});

const complete = (name: string, request: object) => wrapper.complete(name, request);

/** Threads are capped by the machine's cores, so the wrapper is told that there are eight. */
const EIGHT_CORES =
  "import os from 'node:os'; import module from 'node:module';" +
  'os.availableParallelism = () => 8; module.syncBuiltinESMExports();';
const NODE_OPTIONS = `--import "data:text/javascript,${encodeURIComponent(EIGHT_CORES)}"`;

beforeAll(() => wrapper.load([...FLIGHTS, ...BANK], {}, { NODE_OPTIONS }));
afterAll(() => wrapper.remove());

test('PageRank gives the values of NetworkX on the sample graph', async () => {
  expect(await complete('pagerank', { ...onFlights('rank'), edge_type: 'ROUTE' })).toMatchObject({
    status: 'completed',
    nodes_updated: 3376,
    progress_percent: 100,
    parameters: { damping_factor: 0.85, max_iterations: 200, tolerance: 1e-8 },
    result: { converged: true },
    user_name: 'zoë',
  });
  const top = await wrapper.rows(
    'MATCH (a:Airport) RETURN a.iata, a.rank ORDER BY a.rank DESC LIMIT 3',
  );
  expect(top.map(([code, rank]) => `${code} ${rank.toFixed(6)}`)).toEqual([
    'ATL 0.014239',
    'DFW 0.010264',
    'ORD 0.010010',
  ]);
});

test('components span labels, and replace an earlier result of another type', async () => {
  await complete('pagerank', onBank('score'));
  const execution = await complete('wcc', {
    ...onBank('score'),
    parameters: { max_iterations: 100 },
  });
  expect(execution).toMatchObject({ nodes_updated: 6, result: { components: 3 } });
  const scores = (label: string) =>
    wrapper.rowsText(`MATCH (n:${label}) RETURN n.id, n.score ORDER BY n.id`);
  expect(await scores('Account')).toBe(`[[7,1],[${EVEN},0],[${ODD},0]]`);
  expect(await scores('Card')).toBe('[["7",0],["b",0],["spare",2]]');
});

test('orientation turns the edges round', async () => {
  const parameters = { damping_factor: 1, tolerance: 0, max_iterations: 1 };
  await complete('pagerank', { ...onBank('step'), orientation: 'reverse', parameters });
  // Card b gives all its sixth and card 7 half of its own; four nodes spread theirs over all six.
  const [[step]] = await wrapper.rows(`MATCH (a:Account {id: ${ODD}}) RETURN a.step`);
  expect(step).toBeCloseTo(1 / 6 + 1 / 12 + 4 / 36, 14);
});

test.each(['pagerank', 'wcc'])('%s runs on an empty table', async (name) => {
  const execution = await complete(name, { node_label: 'Empty', result_property: name });
  expect(execution).toMatchObject({ status: 'completed', nodes_updated: 0 });
  expect(await wrapper.rows(`MATCH (n:Empty) RETURN n.${name}`)).toEqual([]);
});

test('without write-back there is only the summary', async () => {
  const execution = await complete('wcc', { ...onBank('unwritten'), write_back: false });
  expect(execution).toMatchObject({ result: { components: 3 }, result_property: null });
  expect((await wrapper.call('GET', '/schema')).text).not.toContain('unwritten');
});

describe('shortest_path', () => {
  const path = async (request: object | string) => (await run('shortest_path', request)).body;

  test('tells keys past 2^53 apart, and ignores direction', async () => {
    expect((await path({ source_id: EVEN, target_id: 'b' })).result).toEqual({
      found: true,
      path: [EVEN, '7', ODD, 'b'],
      path_labels: ['Account', 'Card', 'Account', 'Card'],
      length: 3,
      source_id: EVEN,
      target_id: 'b',
    });
    expect((await path(`{"source_id":${ODD},"target_id":"b"}`)).result.path).toEqual([ODD, 'b']);
  });

  test.each([{ max_depth: 2 }, { relationship_types: ['ROUTE'] }])(
    'finds none within %j',
    async (bound) => {
      const execution = await path({ source_id: EVEN, target_id: 'b', ...bound });
      expect(execution).toMatchObject({ status: 'completed', result: null });
    },
  );

  test.each(['natural', 'reverse'])(
    'does not pretend to follow orientation %s',
    async (orientation) => {
      const { error } = await path({ source_id: EVEN, target_id: 'b', orientation });
      expect(error.message).toMatch(/ignores edge direction.*use dijkstra/);
    },
  );

  test('needs a key that names one node', async () => {
    const toSeven = { source_id: ODD, target_id: '7' };
    expect((await path(toSeven)).error.message).toContain('target_label');
    expect((await path({ ...toSeven, target_label: 'Card' })).result.length).toBe(1);
    expect((await path({ source_id: 'nobody', target_id: 'b' })).error.message).toBe(
      'Node nobody not found.',
    );
  });
});

test.each([
  [{ result_property: 'IATA' }, 'mapped data of Airport'],
  [{ result_property: 'a b' }, 'result_property must be'],
  [{ result_property: null }, 'result_property is required'],
  [{ node_label: 'Airprot' }, 'Airprot is unknown'],
  [{ edge_type: 'OWNS' }, 'joins Account to Card'],
  [{ parameters: { damping: 0.5 } }, 'damping is not a parameter'],
  [{ parameters: { damping_factor: 2 } }, 'from 0 to 1'],
  [{ mode: 'stream' }, 'result_property has no effect in mode stream'],
  [{ mode: 'write', write_back: false }, 'write_back is false'],
  [{ mode: 'mutate', result_property: 'name' }, 'mapped data of Airport'],
  [{ mode: 'train' }, 'mode must be'],
])('refuses %j', async (change, message) => {
  const { status, body } = await run('pagerank?wait=25', { ...onFlights('refused'), ...change });
  expect([status, body.error.message]).toEqual([400, expect.stringContaining(message)]);
});

test('lists its algorithms', async () => {
  const names = async (query: string) =>
    (await wrapper.call('GET', `/algo/algorithms?${query}`)).body.algorithms.map(
      (a: any) => a.name,
    );
  expect(await names('')).toEqual(expect.arrayContaining(['pagerank', 'wcc', 'shortest_path']));
  expect(await names('category=community')).toContain('wcc');
  expect(await names('category=community')).not.toContain('pagerank');
  expect(await names('search=WEAKLY')).toEqual(['wcc']);
  expect((await wrapper.call('GET', '/algo/algorithms?category=x')).status).toBe(400);
  expect((await run('sorcery', {})).body.error.code).toBe('ALGORITHM_NOT_FOUND');
});

test('a run holds the lock, lets queries through, and is cancelled without a trace', async () => {
  await complete('wcc', onFlights('kept'));
  const read = () => wrapper.rows('MATCH (a:Airport) RETURN a.kept ORDER BY a.iata');
  const before = await read();
  expect((await run('wcc', onFlights('kept'), asUser('bob'))).status).toBe(403);

  const started = await run(
    'pagerank?wait=0',
    { ...onFlights('kept'), parameters: ENDLESS },
    asUser('root', 'admin'),
  );
  const id = started.body.execution_id;
  expect([started.status, started.body.status]).toEqual([202, 'running']);
  expect((await wrapper.call('GET', '/lock')).body.lock).toMatchObject({
    locked: true,
    execution_id: id,
  });
  expect((await run('wcc', onFlights('other'))).body.error).toMatchObject({
    code: 'RESOURCE_LOCKED',
    details: { holder_name: 'root', algorithm: 'pagerank' },
  });
  expect(await read()).toEqual(before);
  expect((await wrapper.call('GET', '/health')).status).toBe(200);
  expect((await wrapper.call('GET', `/algo/results/${id}`)).body.error.code).toBe('INVALID_STATE');
  expect((await wrapper.query('CALL algo.wcc()')).body.error.code).toBe('RESOURCE_LOCKED');
  expect((await run('wcc', { mode: 'estimate' })).body.status).toBe('completed');

  const cancel = (name: string) =>
    wrapper.call('DELETE', `/algo/executions/${id}`, undefined, asUser(name));
  expect((await cancel('bob')).status).toBe(403);
  expect((await cancel('zoë')).body).toEqual({ status: 'cancelled', execution_id: id });
  expect((await cancel('zoë')).status).toBe(404);
  expect((await wrapper.call('GET', '/lock')).body.lock.locked).toBe(false);
  const { body } = await wrapper.call('GET', '/algo/executions?status_filter=cancelled');
  expect(body).toMatchObject({ total_count: 1, executions: [{ execution_id: id }] });
  expect(await read()).toEqual(before);
});

test('wait holds the answer until the run has ended, for at most 25 seconds', async () => {
  const request = onFlights('waited');
  expect((await run('wcc?wait=25', request)).body.status).toBe('completed');
  expect((await run('wcc?wait=26', request)).body.error.message).toContain('wait');
});

test('a write that fails half-way leaves the old values whole', async () => {
  await complete('wcc', onBank('whole'));
  const read = () => wrapper.rowsText(`${BANK_NODES} RETURN n.id, n.whole ORDER BY n.id, n.whole`);
  const before = await read();

  // Either obstacle makes the write fail after the engine has changed something.
  const graph = join(wrapper.instanceFolder, 'graph');
  const [staging, draft] = ['staging', 'catalog.json.draft'].map((name) => join(graph, name));
  const [obstruct, clear] = byEngine({
    ryugraph: [() => rmSync(staging, { recursive: true }), () => mkdirSync(staging)],
    falkordb: [() => mkdirSync(draft), () => rmSync(draft, { recursive: true })],
  });
  obstruct();
  await run('pagerank', onBank('whole'));
  await eventually(async () => {
    const { body } = await wrapper.call('GET', '/algo/executions?limit=1');
    expect(body.executions[0].status).toBe('failed');
  });
  expect(await read()).toBe(before);

  clear();
  expect((await complete('pagerank', onBank('whole'))).status).toBe('completed');
  const [[sum]] = await wrapper.rows(`${BANK_NODES} RETURN sum(n.whole)`);
  expect(sum).toBeCloseTo(1, 12);
});

describe('CALL algo', () => {
  test('writes the property of its form, and answers with a summary', async () => {
    const { body } = await wrapper.query('call ALGO.wcc(); // every label');
    expect(body.columns).toEqual([
      'execution_id',
      'result_property',
      'nodes_updated',
      'components',
    ]);
    // 305 airports are connected, and the bank has three parts.
    expect(body.rows[0].slice(1)).toEqual(['component_id', 3382, 3376 - 305 + 1 + 3]);
    const parts = `${BANK_NODES} RETURN count(DISTINCT n.component_id)`;
    expect(await wrapper.rows(parts)).toEqual([[3]]);
  });

  test.each([
    ['pagerank()', 'pagerank', { damping_factor: 0.85, max_iterations: 20, tolerance: 0.0001 }],
    [
      'pagerank(.5, $n, 1e-3)',
      'pagerank',
      { damping_factor: 0.5, max_iterations: 7, tolerance: 0.001 },
    ],
    ['betweenness()', 'betweenness', { sample_size: null }],
    ['betweenness(100)', 'betweenness', { sample_size: 100 }],
    ['cdlp(NULL)', 'community', { max_iterations: 10 }],
  ])('%s', async (call, property, parameters) => {
    const [[id]] = await wrapper.rows(`CALL algo.${call}`, { n: 7 });
    expect((await wrapper.call('GET', `/algo/status/${id}`)).body).toMatchObject({ parameters });
    expect(await wrapper.rows(`MATCH (n) RETURN count(n.${property})`)).toEqual([[3382]]);
  });

  test.each([
    ['CALL algo.louvain()', 'but not algo.louvain'],
    ['CALL algo.wcc(1)', 'too many arguments'],
    ['CALL algo.wcc() YIELD node RETURN count(node)', 'Read n.component_id in a second query'],
    ['CALL algo.cdlp(1 2)', 'has the argument "1 2"'],
    ['CALL algo.cdlp($n)', 'parameters.n is missing'],
    ['CALL algo.pagerank(2)', 'damping_factor must be'],
  ])('refuses %s', async (query, message) => {
    const { status, body } = await wrapper.query(query);
    expect([status, body.error.message]).toEqual([400, expect.stringContaining(message)]);
  });

  test('is for those who may run algorithms', async () => {
    const answer = await wrapper.call(
      'POST',
      '/query',
      { query: 'CALL algo.wcc()' },
      asUser('bob'),
    );
    expect(answer.status).toBe(403);
  });

  test('is stopped at the time limit, which frees the lock and keeps the old values', async () => {
    await wrapper.rows('CALL algo.pagerank()');
    const read = () => wrapper.rows('MATCH (a:Airport) RETURN a.pagerank ORDER BY a.iata');
    const before = await read();
    const endless = await wrapper.query('CALL algo.pagerank(0.5, 1000000000, 0)', {
      timeout_ms: 1000,
    });
    expect([endless.status, endless.body.error.code]).toEqual([408, 'ALGORITHM_TIMEOUT']);
    const { body } = await wrapper.call('GET', '/algo/executions?limit=1');
    expect(body.executions[0].status).toBe('failed');
    expect((await wrapper.call('GET', '/lock')).body.lock.locked).toBe(false);
    expect(await read()).toEqual(before);
  });
});

test('the threads of the pool and of the engine follow a resize', async () => {
  const tasks = `/proc/${wrapper.process.pid}/task`;
  const sizeTo = async (cpu_cores: number) => {
    const size = { cpu_cores, memory_gb: 2 };
    const { body } = await wrapper.call('PUT', '/internal/size', size, AS_CONTROL_PLANE);
    const { threads, result } = await complete('louvain', { mode: 'stats' });
    const running = existsSync(tasks) ? readdirSync(tasks).length : undefined;
    return { engine: body.engine_threads, threads, result, running };
  };
  const [small, large] = [await sizeTo(1), await sizeTo(2)];
  expect(small).toMatchObject({ engine: 2, threads: 2 });
  expect(large).toMatchObject({ engine: 4, threads: 4, result: small.result });
  // Only Linux lists a process's threads.
  if (small.running) expect(large.running).toBe(small.running + 2);
});
