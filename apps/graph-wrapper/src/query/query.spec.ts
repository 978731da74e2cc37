import { readFileSync } from 'node:fs';
import { identify } from '@graph-olap/processes';
import { eventually } from '@graph-olap/testing';
import { byEngine, engine, ladybugOnly } from '../../test/engine.js';
import { FLIGHTS } from '../../test/graphs.js';
import { AS_CONTROL_PLANE, asUser, TestWrapper } from '../../test/test-wrapper.js';

/** One function call that takes minutes, during which the engine cannot be interrupted. */
const STUCK = byEngine({
  ryugraph: "RETURN levenshtein(repeat('a', 900000), repeat('b', 900000))",
  falkordb: 'WITH range(1, 200000) AS l RETURN any(x IN l WHERE any(y IN l WHERE x + y < 0))',
});
/** Long, but it yields to an interruption. */
const ENDLESS = 'MATCH (a), (b), (c) WHERE a.name + b.name = c.name + a.iata RETURN count(*)';
const WRITTEN = 'MATCH (a) WHERE a.part IS NOT NULL RETURN count(*)';

/** Elsewhere, a test cannot see that its query has started. */
const onLinux = process.platform === 'linux' ? test : test.skip;

const wrapper = new TestWrapper();

beforeAll(async () => {
  const limits = {
    GRAPH_OLAP_MAX_RESULT_ROWS: '4000',
    GRAPH_OLAP_MAX_RESULT_BYTES: '100000',
    GRAPH_OLAP_MAX_QUERY_CHARS: '500',
  };
  await wrapper.load(FLIGHTS, {}, limits);
  await wrapper.complete('wcc', { result_property: 'part' });
});
afterAll(() => wrapper.remove());

/** Starts a query and waits until the engine's threads are busy with it. */
async function startStuckQuery(timeout_ms: number, signal?: AbortSignal) {
  await wrapper.rows('RETURN 1');
  const pid = wrapper.enginePid();
  const cpuTicks = () => Number(readFileSync(`/proc/${pid}/stat`, 'utf8').split(' ')[13]);
  const isObservable = process.platform === 'linux';
  const before = isObservable ? cpuTicks() : 0;
  const answer = wrapper.query(STUCK, { timeout_ms }, signal);
  if (isObservable) await eventually(() => expect(cpuTicks()).toBeGreaterThan(before + 10));
  return { pid, answer };
}

test('answers a query, under either name for it', async () => {
  const cypher = 'MATCH (a:Airport) WHERE a.iata IN $codes RETURN a.iata ORDER BY a.iata; // both';
  const { body } = await wrapper.call('POST', '/query', {
    cypher,
    parameters: { codes: ['0E8', '0E0'] },
  });
  expect(body).toEqual({
    columns: ['a.iata'],
    column_types: ['STRING'],
    rows: [['0E0'], ['0E8']],
    row_count: 2,
    execution_time_ms: expect.any(Number),
    truncated: false,
  });
});

test('describes the graph', async () => {
  expect((await wrapper.call('GET', '/schema')).body).toEqual({
    node_tables: [
      {
        label: 'Airport',
        primary_key: 'iata',
        primary_key_type: 'STRING',
        properties: { iata: 'STRING', name: 'STRING', part: 'INT64' },
        node_count: 3376,
      },
    ],
    edge_tables: [
      {
        type: 'ROUTE',
        from_node: 'Airport',
        to_node: 'Airport',
        properties: { count: 'INT64' },
        edge_count: 5366,
      },
    ],
    total_nodes: 3376,
    total_edges: 5366,
  });
  expect((await wrapper.call('GET', '/status')).body).toMatchObject({
    status: 'running',
    instance_id: '7',
    snapshot_id: '8',
    mapping_id: '9',
    owner_id: 'zoë',
    node_count: 3376,
    edge_tables: ['ROUTE'],
    lock: { locked: false, holder_id: null },
  });
});

test.each([
  ['MATCH (a) RETURN a.iata', 2, 2, true],
  ['MATCH (a) RETURN a.iata ORDER BY a.iata LIMIT 3', 2, 2, true],
  ['MATCH (a) RETURN a.iata LIMIT 2', 2, 2, false],
  ['MATCH (a) RETURN count(*)', 1, 1, false],
])('%s with max_rows %i', async (query, max_rows, count, truncated) => {
  const { body } = await wrapper.query(query, { max_rows });
  expect([body.rows.length, body.row_count, body.truncated]).toEqual([count, count, truncated]);
});

test.each([
  ['MATCH ()-[r]->() RETURN 1', /4000 rows.*Parquet/],
  ['MATCH (a) RETURN a', /100000 bytes.*Parquet/],
  [`RETURN '${'x'.repeat(500)}'`, /500 characters/],
  ["MATCH (a) SET a.name = ''", /read-only/],
  ...ladybugOnly(["MATCH (a) WHERE 1 = 1! SET a.name = ''", /read-only/]),
])('refuses %.40s', async (query, message) => {
  const { status, body } = await wrapper.query(query);
  expect([status, body.error.code]).toEqual([400, 'VALIDATION_FAILED']);
  expect(body.error.message).toMatch(message);
});

test.each([
  [
    "\n /* é */ MATCH (a {iata: $k, name: '😀'})\n RETRN a",
    ...byEngine({ ryugraph: ['RETRN', /RETRN/], falkordb: ['RN a', /expected RETURN/] }),
  ],
  ['MATCH (a:Airprot) RETURN a', 'Airprot', /Airprot does not exist.*Airport, ROUTE/],
  ['SELECT 1', 'SELECT', /starts with MATCH/],
  ...ladybugOnly(
    ['MATCH (a:Airport) RETURN a.altitude', 'altitude', /altitude/],
    ['MATCH (o:Order) RETURN o', 'Order', /keyword.*`Order`/],
    ['MATCH (a) RETURN a.group', 'group', /keyword.*`group`/],
    ['RETURN list_transform([{a: 1}], x -> [{b: x.a}])', '{b', /Use UNWIND and collect/],
  ),
])('points at the fault in %j', async (query, fault, message) => {
  const { status, body } = await wrapper.query(query, { parameters: { k: [] } });
  expect([status, body.error.code]).toEqual([400, 'RYUGRAPH_ERROR']);
  expect(body.error.message).toMatch(message);
  expect([...query].slice(body.error.details.position - 1).join('')).toMatch(
    new RegExp(`^${fault}`),
  );
});

test('needs the token, and keeps users out of the internal routes', async () => {
  expect((await wrapper.call('POST', '/query', { query: 'RETURN 1' }, {})).status).toBe(401);
  expect((await wrapper.call('GET', '/internal/usage', undefined, {})).status).toBe(401);
  expect((await wrapper.call('GET', '/internal/usage', undefined, asUser('x', 'ops'))).status).toBe(
    403,
  );
  const { body } = await wrapper.call('GET', '/internal/usage', undefined, AS_CONTROL_PLANE);
  expect(body.busy).toBe(false);
  expect(body.disk_usage_bytes).toBeGreaterThan(100_000);
});

test('documents every public route with a schema', async () => {
  const { paths } = (await wrapper.call('GET', '/openapi.json')).body;
  expect(Object.keys(paths)).toEqual(expect.arrayContaining(['/query', '/schema', '/algo/{name}']));
  expect(Object.keys(paths).filter((path) => path.includes('internal'))).toEqual([]);
  for (const [method, route] of Object.values<any>(paths).flatMap(Object.entries<any>)) {
    expect(Object.values<any>(route.responses[200].content)[0].schema).toBeDefined();
    expect('requestBody' in route).toBe(method === 'post');
  }
});

test('a resize changes the pool and keeps written results', async () => {
  const poolGigabytes = async () => (await wrapper.rows('CALL bm_info() RETURN *'))[0][0] / 2 ** 30;
  const hasPool = engine.type === 'ryugraph';
  if (hasPool) expect(await poolGigabytes()).toBe(1.5);
  const size = { cpu_cores: 1, memory_gb: 4 };
  expect((await wrapper.call('PUT', '/internal/size', size, AS_CONTROL_PLANE)).status).toBe(200);
  if (hasPool) expect(await poolGigabytes()).toBe(3);
  expect(await wrapper.rows(WRITTEN)).toEqual([[3376]]);
});

test('a long query is interrupted at its timeout', async () => {
  const { status, body } = await wrapper.query(ENDLESS, { timeout_ms: 1000 });
  expect([status, body.error.code, body.error.details]).toEqual([
    408,
    'QUERY_TIMEOUT',
    { timeout_ms: 1000 },
  ]);
});

test('a stuck query is killed, and costs no other request', async () => {
  const { pid, answer } = await startStuckQuery(1000);
  const others = Promise.all(Array.from({ length: 12 }, () => wrapper.rows(WRITTEN)));
  expect((await answer).status).toBe(408);
  expect(await others).toEqual(Array(12).fill([[3376]]));
  expect(await wrapper.rows(WRITTEN)).toEqual([[3376]]);
  expect(wrapper.enginePid()).not.toBe(pid);
});

onLinux('a query whose client has left is stopped, and costs no other request', async () => {
  const client = new AbortController();
  const { pid, answer } = await startStuckQuery(1_800_000, client.signal);
  const other = wrapper.rows(WRITTEN);
  client.abort();
  await expect(answer).rejects.toThrow('aborted');
  await eventually(() => expect(identify(pid)).toBeUndefined());
  expect(await other).toEqual([[3376]]);
});

test('a crash of the engine costs the one request', async () => {
  const { pid, answer } = await startStuckQuery(60_000);
  process.kill(pid, 'SIGKILL');
  expect((await answer).body.error).toMatchObject({
    code: 'RYUGRAPH_ERROR',
    message: expect.stringContaining('crashed'),
  });
  expect(await wrapper.rows(WRITTEN)).toEqual([[3376]]);
});

test('a stuck engine does not outlive a killed wrapper', async () => {
  const { pid, answer } = await startStuckQuery(60_000);
  await Promise.all([expect(answer).rejects.toThrow(), wrapper.kill()]);
  await eventually(() => expect(identify(pid)).toBeUndefined());
});
