import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { identify } from '@graph-olap/processes';
import { GraphOlapClient, InvalidStateError, NotFoundError } from '@graph-olap/sdk';
import { Api, eventually } from '@graph-olap/testing';
import { FLIGHTS, useStack } from './use-stack.js';

// Without a Python, /networkx offers the functions that need none, and installs nothing.
const context = useStack({ sample: true, env: { GRAPH_OLAP_PYTHON: 'no-such-python' } });
const TOP_THREE = 'MATCH (a:Airport) RETURN a.iata, a.rank ORDER BY a.rank DESC LIMIT 3';
// From NetworkX, on the same two files.
const TOP_RANKS = ['ATL 0.014239', 'DFW 0.010264', 'ORD 0.010010'];
// Raw HTTP, for the tests of the wire format.
let api;
let client;
let graph;
let instance;

beforeAll(async () => {
  api = context.api;
  client = new GraphOlapClient({ apiUrl: api.url, username: 'alice' });
  graph = await client.quickStart({ name: 'flights', ...FLIGHTS });
  instance = graph.instance;
  await graph.algo.run('pagerank', { result_property: 'rank' });
});

async function topRanks() {
  return (await graph.query(TOP_THREE)).rows.map(([code, rank]) => `${code} ${rank.toFixed(6)}`);
}

function wrapperNote() {
  const instances = join(context.home, 'instances');
  const slug = instance.instance_url.split('/').at(-1);
  return join(instances, readdirSync(instances)[0], slug, 'runner.json');
}
const wrapperPid = () => JSON.parse(readFileSync(wrapperNote(), 'utf8')).pid;

it('loads the sample graph whole', async () => {
  expect(instance).toMatchObject({ status: 'running', skipped_rows: [], warnings: [] });
  expect(Object.keys(instance.timings_ms)).toEqual(['export', 'start', 'load']);
  expect(await graph.schema()).toMatchObject({
    total_nodes: 3376,
    total_edges: 5366,
  });
  expect(await client.instances.progress(instance.id)).toMatchObject({
    phase: 'ready',
    progress_percent: 100,
  });
  const query = `MATCH (a:Airport) WHERE a.iata IN ['0E0', '0E8'] RETURN a.iata ORDER BY a.iata`;
  expect((await graph.query(query)).rows).toEqual([['0E0'], ['0E8']]);
});

it("gives NetworkX's ranks and components", async () => {
  expect(await topRanks()).toEqual(TOP_RANKS);
  const wcc = await graph.algo.run('wcc', { result_property: 'part' });
  // 305 airports have routes, and are all connected.
  expect(wcc).toMatchObject({
    status: 'completed',
    nodes_updated: 3376,
    result: { components: 3376 - 305 + 1 },
  });
});

it.each([
  ['MATCH (a:Airprot) RETURN a', 'RYUGRAPH_ERROR', 'Airprot'],
  ['MATCH (a:Airport) RETURN a.nmae', 'RYUGRAPH_ERROR', 'nmae'],
  ['MATCH (a:Airport) SET a.name = "x"', 'VALIDATION_FAILED', 'SET'],
  [`COPY (MATCH (a) RETURN a.iata) TO 'out.csv'`, 'VALIDATION_FAILED', 'COPY'],
])('refuses %s', async (query, code, words) => {
  await expect(graph.query(query)).rejects.toMatchObject({
    status: 400,
    code,
    message: expect.stringContaining(words),
  });
});

it("gives a Cypher error's position, under the caller's request id", async () => {
  const query = 'MATCH (a:Airport RETURN a';
  const traced = api.with({ 'x-request-id': 'trace-1' });
  const { status, body } = await traced.send('POST', `${instance.instance_url}/query`, { query });
  expect([status, body.meta.request_id]).toEqual([400, 'trace-1']);
  expect(query.slice(body.error.details.position - 1)).toBe('RETURN a');
});

describe('the gateway', () => {
  const RUN = { result_property: 'other' };
  const CALLERS = ['anonymous', 'other', 'owner', 'admin', 'ops'];
  const ROUTES: [string, string, number, any?][] = [
    ['GET /health', 'anonymous', 200],
    ['GET /ready', 'anonymous', 200],
    ['GET /metrics', 'other', 200],
    ['GET /openapi.json', 'other', 200],
    ['GET /status', 'other', 200],
    ['GET /schema', 'other', 200],
    ['GET /lock', 'other', 200],
    ['POST /query', 'other', 200, { query: 'RETURN 1' }],
    ['GET /algo/algorithms', 'other', 200],
    ['GET /algo/algorithms/{name}', 'other', 200],
    ['GET /algo/executions', 'other', 200],
    ['GET /algo/status/{id}', 'other', 404],
    ['GET /algo/results/{id}', 'other', 404],
    ['DELETE /algo/executions/{id}', 'owner', 404],
    ['POST /algo/{name}', 'owner', 400, { ...RUN, node_label: 'Nothing' }],
    ['POST /algorithms/{name}', 'owner', 400, { ...RUN, node_label: 'Nothing' }],
    ['GET /networkx/algorithms', 'other', 200],
    ['GET /networkx/algorithms/{name}', 'other', 200],
    ['GET /networkx/status/{id}', 'other', 404],
    ['POST /networkx/{name}', 'owner', 400, { ...RUN, node_label: 'Nothing' }],
    ['GET /models', 'other', 200],
    ['GET /models/{name}', 'other', 404],
    ['DELETE /models/{name}', 'owner', 404],
    ['GET /graphs', 'other', 200],
    ['GET /graphs/{name}', 'other', 404],
    ['POST /graphs/estimate', 'other', 200, {}],
    ['POST /graphs', 'owner', 400, { name: 'other', node_label: 'Nothing' }],
    ['DELETE /graphs/{name}', 'owner', 404],
  ];

  let revoked;

  beforeAll(async () => {
    const admin = { username: 'admin', email: 'a@example.com', display_name: 'A', role: 'admin' };
    const ops = api.as('ops');
    await ops.post('/api/users', admin);
    await ops.post('/api/tenants', { name: 'elsewhere' });
    await ops.post('/api/users', { ...admin, username: 'stranger', tenant: 'elsewhere' });
    await ops.post('/api/users', { ...admin, username: 'disabled' });
    await ops.delete('/api/users/disabled');
    const { id, key } = await ops.post('/api/keys', { name: 'old' });
    await ops.delete(`/api/keys/${id}`);
    revoked = ops.with({ authorization: `Bearer ${key}` });
  });

  it("has a row for every route in the wrapper's OpenAPI document", async () => {
    const { paths } = await api.get(`${instance.instance_url}/openapi.json`);
    const documented = Object.entries(paths).flatMap(([path, operations]) =>
      Object.keys(operations).map((method) => `${method.toUpperCase()} ${path}`),
    );
    expect(ROUTES.map(([route]) => route).sort()).toEqual(documented.sort());
  });

  it.each(ROUTES.map(([route, lowest, status, body]) => ({ route, lowest, status, body })))(
    'lets $lowest and above call $route',
    async ({ route, lowest, status, body }) => {
      const [method, template] = route.split(' ');
      const url = instance.instance_url + template.replace(/{\w+}/, 'pagerank');
      const seen = [];
      for (const caller of CALLERS) {
        const name = caller === 'owner' ? 'alice' : caller;
        const client = caller === 'anonymous' ? new Api(api.url, {}) : api.as(name);
        seen.push((await client.send(method, url, body)).status);
      }
      const refusals = [401, 403].slice(0, CALLERS.indexOf(lowest));
      expect(seen).toEqual(CALLERS.map((_, rank) => refusals[rank] ?? status));
      expect(await api.as('stranger').refusal(method, url, body)).toMatchObject({
        status: 404,
        details: { resource_type: 'instance' },
      });
      expect((await api.as('disabled').refusal(method, url, body)).code).toBe('USER_DISABLED');
      expect((await revoked.refusal(method, url, body)).message).toContain('was revoked');
    },
  );

  it("does not pass on a caller's own claims, or reach internal routes", async () => {
    const claiming = api.as('other').with({ 'x-caller-role': 'ops', 'x-caller-name': 'alice' });
    expect((await claiming.send('POST', `${instance.instance_url}/algo/wcc`, RUN)).status).toBe(
      403,
    );
    const size = { cpu_cores: 8, memory_gb: 32 };
    const { status } = await api.send('PUT', `${instance.instance_url}/internal/size`, size);
    expect([401, 403, 404]).toContain(status);
  });
});

it("resizes the engine's threads, and keeps written results", async () => {
  const { id } = instance;
  expect((await client.instances.updateCpu(id, 2)).cpu_cores).toBe(2);
  expect((await client.instances.updateMemory(id, 4)).memory_gb).toBe(4);
  await expect(client.instances.updateMemory(id, 3)).rejects.toThrow(InvalidStateError);
  expect(await topRanks()).toEqual(TOP_RANKS);
  const events = await client.instances.events(id).toArray();
  expect(events.map(({ event_type }) => event_type)).toEqual([
    'memory_upgraded',
    'cpu_updated',
    'started',
  ]);
});

it('brings a killed wrapper back, with its written results', async () => {
  process.kill(wrapperPid(), 'SIGKILL');
  await eventually(async () => {
    const events = await client.instances.events(instance.id, { limit: 3 }).toArray();
    expect(events.map(({ event_type }) => event_type)).toEqual(['started', 'restarted', 'crashed']);
  });
  expect(await topRanks()).toEqual(TOP_RANKS);
});

it('serves Swagger UI and metrics', async () => {
  expect((await api.send('GET', '/api/docs')).text).toContain('swagger-ui');
  expect((await api.send('GET', '/api/docs/swagger-ui-bundle.js')).status).toBe(200);
  const { text } = await api.send('GET', '/metrics');
  expect(text).toMatch(
    /^background_job_execution_total{job_name="lifecycle",status="success"} [1-9]/m,
  );
  expect(text).toMatch(/^graph_olap_database_connections{state="in_use"} \d/m);
});

it('leaves no process or file when deleted, and keeps the snapshot', async () => {
  const [pid, folder] = [wrapperPid(), dirname(wrapperNote())];
  await graph.close();
  expect([identify(pid), existsSync(folder)]).toEqual([undefined, false]);
  await expect(client.instances.get(instance.id)).rejects.toThrow(NotFoundError);
  await expect(graph.status()).rejects.toThrow(NotFoundError);

  const { snapshot_id } = instance;
  instance = await client.instances.createAndWait({ name: 'again', snapshot_id });
  expect(instance.timings_ms.export).toBe(0);
  graph = await client.instances.connect(instance);
});

it('keeps a graph that was never written to through a resize and a crash', async () => {
  const count =
    'MATCH (a:Airport) OPTIONAL MATCH (a)-[r]->() RETURN count(DISTINCT a.iata), count(r)';
  await client.instances.updateCpu(instance.id, 2);
  expect((await graph.query(count)).rows).toEqual([[3376, 5366]]);
  process.kill(wrapperPid(), 'SIGKILL');
  await eventually(async () => expect((await graph.query(count)).rows).toEqual([[3376, 5366]]));
});
