import { once } from 'node:events';
import http from 'node:http';
import { GraphOlapClient } from '@graph-olap/sdk';
import { Api, forkService, neutralEnvironment, outputOf, programPath } from '@graph-olap/testing';
import { useStack } from './use-stack.js';

const SECRET = 'the-secret-that-only-the-proxy-holds';
const SERVICE_KEY = 'the-key-that-only-the-services-hold';
const USERS_BY_TOKEN = { 'Bearer token-of-ada': 'ada@example.com' };
const PEOPLE = {
  name: 'people',
  node_definitions: [{ label: 'Person', sql: "SELECT * FROM (VALUES (1, 'Bo')) t(id, name)" }],
  edge_definitions: [],
};

const context = useStack({
  env: {
    GRAPH_OLAP_AUTH: 'proxy',
    GRAPH_OLAP_PROXY_SECRET: SECRET,
    GRAPH_OLAP_INTERNAL_API_KEY: SERVICE_KEY,
  },
});

/** Does what docs/deployment.md asks of a proxy. */
const proxy = http.createServer((request, response) => {
  const username = USERS_BY_TOKEN[request.headers.authorization];
  if (!username) return response.writeHead(401).end();
  const headers = { ...request.headers, 'x-username': username, 'x-proxy-secret': SECRET };
  const options = { method: request.method, headers, agent: false };
  const onward = http.request(context.stack.url + request.url, options, (answer) =>
    answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
  );
  request.pipe(onward.on('error', () => response.destroy()));
});

let proxyUrl;
let graph;
let paths;

beforeAll(async () => {
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  proxyUrl = `http://127.0.0.1:${proxy.address().port}`;
  const client = new GraphOlapClient({ apiUrl: proxyUrl, apiKey: 'token-of-ada', username: 'ops' });
  graph = await client.quickStart(PEOPLE);
  paths = { API: '/api/mappings', gateway: `${graph.instance.instance_url}/schema` };
});

afterAll(() => proxy.close().closeAllConnections());

const refusal = (path, headers) => new Api(context.stack.url, headers).refusal('GET', path);

it('runs the main job as the user whom the proxy names', async () => {
  expect(graph.instance.owner_username).toBe('ada@example.com');
  expect(await graph.queryScalar('MATCH (p:Person) RETURN p.name')).toBe('Bo');
});

it('lets the command line through with a token', async () => {
  const env = {
    ...neutralEnvironment(),
    GRAPH_OLAP_API_KEY: 'token-of-ada',
    GRAPH_OLAP_USERNAME: 'ada@example.com',
  };
  const query = ['query', 'MATCH (p:Person) RETURN p.name AS name', '--json', '--url', proxyUrl];
  const printed = await outputOf(process.execPath, [programPath('cli'), ...query], { env });
  expect(JSON.parse(printed)).toEqual([{ name: 'Bo' }]);
});

it("takes the secret from the SDK's own headers", async () => {
  const headers = { 'X-Proxy-Secret': SECRET };
  const client = new GraphOlapClient({ apiUrl: context.stack.url, username: 'bo', headers });
  expect(await client.mappings.create(PEOPLE)).toMatchObject({ owner_username: 'bo' });
});

describe.each(['API', 'gateway'])('the %s', (part) => {
  it.each([
    ['no secret', {}],
    ['part of the secret', { 'x-proxy-secret': SECRET.slice(0, -1) }],
    ['the service key', { 'x-proxy-secret': SERVICE_KEY, 'x-internal-api-key': SERVICE_KEY }],
  ])('refuses a name with %s, and makes no user of it', async (_case, headers) => {
    expect(await refusal(paths[part], { 'x-username': 'cy', ...headers })).toMatchObject({
      status: 401,
      message: expect.stringContaining('x-proxy-secret'),
    });
    const asOps = { 'x-username': 'ops', 'x-proxy-secret': SECRET };
    expect(await refusal('/api/users/cy', asOps)).toMatchObject({ status: 404 });
  });

  it('takes a name from X-Username alone', async () => {
    const headers = { 'x-proxy-secret': SECRET, 'x-user-id': 'ops', 'x-user-name': 'ops' };
    expect(await refusal(paths[part], headers)).toMatchObject({
      status: 401,
      message: expect.stringContaining('Say who you are'),
    });
  });

  it('refuses two names', async () => {
    const headers = { 'x-proxy-secret': SECRET, 'x-username': ['ops', 'bo'] };
    const request = http.get(new URL(paths[part], context.stack.url), { headers, agent: false });
    const [answer] = await once(request, 'response');
    expect(answer.statusCode).toBe(401);
    expect((await answer.toArray()).join('')).toContain('more than once');
  });
});

it("does not open the workers' routes to the proxy", async () => {
  const api = new Api(proxyUrl, { authorization: 'Bearer token-of-ada' });
  expect(await api.refusal('POST', '/api/internal/export-jobs/claim', {})).toMatchObject({
    status: 401,
    message: expect.stringContaining('x-internal-api-key'),
  });
});

it.each(['/live', '/ready', '/metrics'])('leaves %s open to probes', async (path) => {
  expect(await refusal(path, {})).toEqual({ status: 200 });
});

it.each(['export-worker', 'schema-cache'])('starts no %s without the service key', async (name) => {
  const starting = forkService(name, { GRAPH_OLAP_CONTROL_PLANE_URL: context.stack.url });
  await expect(starting).rejects.toThrow('Set GRAPH_OLAP_INTERNAL_API_KEY');
});
