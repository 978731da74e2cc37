import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { join } from 'node:path';
import { AuthenticationError, GraphOlapClient } from '@graph-olap/sdk';
import {
  Api,
  eventually,
  forkService,
  neutralEnvironment,
  processTree,
  programPath,
  runProgram,
} from '@graph-olap/testing';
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
    GRAPH_OLAP_LOG_LEVEL: 'trace',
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

const commandLine =
  (GRAPH_OLAP_API_URL, GRAPH_OLAP_API_KEY) =>
  (...args) =>
    runProgram(process.execPath, [programPath('cli'), ...args], {
      env: { ...neutralEnvironment(), GRAPH_OLAP_API_URL, GRAPH_OLAP_API_KEY },
    });

it('lets the command line make a key with a token, and work with that key alone', async () => {
  const signedIn = commandLine(proxyUrl, 'token-of-ada');
  const created = await signedIn('keys', 'create', 'script', '--ttl', 'P1D');
  expect(created.stdout).toMatch(/^golap_\w+\n$/);
  const withKey = commandLine(context.stack.url, created.stdout.trim());
  const [identity, answer, keys] = await Promise.all([
    withKey('whoami'),
    withKey('query', 'MATCH (p:Person) RETURN p.name AS name', '--json'),
    withKey('keys', 'ls'),
  ]);
  expect(identity.stdout).toMatch(/ada@example.com +analyst +default +api_key/);
  expect(JSON.parse(answer.stdout)).toEqual([{ name: 'Bo' }]);

  const [, id] = /(\d+) +script +golap_\w{6} /.exec(keys.stdout);
  expect(await signedIn('keys', 'revoke', id)).toMatchObject({ status: 0 });
  expect(await withKey('ls')).toMatchObject({
    status: 5,
    stderr: expect.stringContaining('was revoked'),
  });
});

it('lets the SDK query with a key, until it is revoked', async () => {
  const { keys } = new GraphOlapClient({ apiUrl: proxyUrl, apiKey: 'token-of-ada' });
  const { id, key } = await keys.create({ name: 'notebook' });
  const client = new GraphOlapClient({ apiUrl: context.stack.url, apiKey: key });
  expect(await client.whoami()).toMatchObject({ username: 'ada@example.com' });
  const same = await client.instances.connect(graph.instance.id);
  expect(await same.queryScalar('RETURN 1 + 1')).toBe(2);
  await keys.revoke(id);
  await expect(same.query('RETURN 1')).rejects.toThrow(AuthenticationError);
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

it.each(['export-worker', 'schema-cache'])('keeps %s on loopback with a weak key', async (name) => {
  // Without a home it would stop before listening, even if the key were let through.
  const starting = forkService(name, {
    GRAPH_OLAP_CONTROL_PLANE_URL: context.stack.url,
    GRAPH_OLAP_HOST: '0.0.0.0',
    GRAPH_OLAP_INTERNAL_API_KEY: 'secret',
  });
  await expect(starting).rejects.toThrow('To listen on 0.0.0.0');
});

describe('after all that', () => {
  const homeFiles = () =>
    fs.readdirSync(context.home, { recursive: true }).map((name) => join(context.home, name));

  it('no log, error, metric or command line holds a secret', async () => {
    const { url, pid } = context.stack;
    const { key } = await new Api(proxyUrl, { authorization: 'Bearer token-of-ada' }).post(
      '/api/keys',
      { name: 'careless' },
    );
    const password = fs.readFileSync(join(context.home, 'database', 'password'), 'utf8');
    const lastId = 'the last", "level": "forged';
    const api = new Api(url, { authorization: `Bearer ${key}` });
    const answers = [
      await api.send('DELETE', `/api/keys/${key}`),
      await api.send('GET', `${graph.instance.instance_url}/no-such-route`),
      await api.send('POST', '/api/internal/export-jobs/claim', {}),
      await api.with({ authorization: `Bearer ${key}0` }).send('GET', '/api/whoami'),
      await api.send('GET', '/health'),
      await api.send('GET', '/metrics'),
      await api.with({ 'x-request-id': lastId }).send('GET', '/api/whoami'),
    ];
    const readLogs = () =>
      homeFiles()
        .filter((file) => file.endsWith('.log'))
        .map((file) => fs.readFileSync(file, 'utf8'))
        .join('\n');
    await eventually(() => expect(readLogs()).toContain(`"request_id":${JSON.stringify(lastId)}`));

    const commands = processTree(pid).map(({ command }) => command);
    const texts = [readLogs(), context.stack.output(), ...commands, ...answers.map((a) => a.text)];
    const seen = texts.join('\n');
    for (const sign of ['"level":"debug"', 'graph wrapper is listening', 'bin/postgres']) {
      expect(seen).toContain(sign);
    }
    const secrets = [SECRET, SERVICE_KEY, 'token-of-ada', key.slice(12), password];
    expect(secrets.filter((secret) => seen.includes(secret))).toEqual([]);
  });

  it("the home's files are their owner's alone", () => {
    const isShared = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mode & 0o077;
    expect(homeFiles()).toContainEqual(expect.stringContaining('manifest.json'));
    expect(homeFiles().filter(isShared)).toEqual([]);
  });
});
