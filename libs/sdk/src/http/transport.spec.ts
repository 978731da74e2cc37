import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { userInfo } from 'node:os';
import { inspect } from 'node:util';
import { listenOnLoopback, TemporaryFolder } from '@graph-olap/testing';
import * as sdk from '../index.js';

// A scripted server, for the faults that a real stack does not have on demand.
let script = [];
let seen = [];
let apiUrl;
const server = createServer((request, response) => {
  seen.push(request);
  request.resume().on('end', () => script.shift()(response));
});

const json =
  (status, body, headers = {}) =>
  (response) =>
    response
      .writeHead(status, { 'content-type': 'application/json', ...headers })
      .end(JSON.stringify(body));
const ok = (data) => json(200, { data, meta: {} });
const refuse = (status, code, { details = {}, retryAfter = '0' } = {}) =>
  json(
    status,
    { error: { code, message: 'No.', details }, meta: { request_id: 'r1' } },
    { 'retry-after': retryAfter },
  );
const hangUp = (response) => response.destroy();
const clientOf = (options = {}) => new sdk.GraphOlapClient({ apiUrl, ...options });
const graphOf = () =>
  clientOf().instances.connect({ id: 1, instance_url: 'http://x/wrapper/s' } as any);

beforeAll(async () => {
  apiUrl = `http://${await listenOnLoopback(server)}`;
});
beforeEach(() => {
  seen = [];
  for (const name of ['API_URL', 'USERNAME', 'API_KEY']) delete process.env[`GRAPH_OLAP_${name}`];
});
afterAll(() => server.close().closeAllConnections());

it('does not follow a redirect, which could lead its key elsewhere', async () => {
  script = [json(307, {}, { location: `${apiUrl}/elsewhere` })];
  await expect(clientOf({ apiKey: 'k' }).whoami()).rejects.toThrow('HTTP 307, pointing to');
  expect(seen.map(({ url }) => url)).toEqual(['/api/whoami']);
});

describe('retries', () => {
  it('repeat a create under one key, and give the next create another', async () => {
    script = [hangUp, refuse(503, 'SERVICE_UNAVAILABLE'), ok({ id: 7 }), ok({ id: 8 })];
    const { instances } = clientOf();
    expect(await instances.create({ name: 'a' })).toEqual({ id: 7 });
    await instances.create({ name: 'a' });
    const keys = seen.map(({ headers }) => headers['idempotency-key']);
    expect(keys.map((key) => keys.indexOf(key))).toEqual([0, 0, 0, 3]);
  });

  it.each([
    ['a new version', async () => clientOf().mappings.update(1, { change_description: 'x' })],
    ['an algorithm', async () => (await graphOf()).algo.run('wcc')],
  ])('never repeat %s that may have been started', async (_, call) => {
    script = [hangUp, refuse(503, 'SERVICE_UNAVAILABLE')];
    await expect(call()).rejects.toThrow(sdk.ConnectionError);
    await expect(call()).rejects.toThrow(sdk.ServiceUnavailableError);
    expect(seen).toHaveLength(2);
  });

  it('wait for an instance that starts, but not for one that failed', async () => {
    script = ['starting', 'failed'].map((status) =>
      refuse(503, 'SERVICE_UNAVAILABLE', { details: { status } }),
    );
    await expect((await graphOf()).algo.run('wcc')).rejects.toMatchObject({
      details: { status: 'failed' },
    });
    expect(seen).toHaveLength(2);
  });

  it('end after maxRetries, or at once if Retry-After is far off', async () => {
    script = ['0', '0', '3600'].map((retryAfter) =>
      refuse(429, 'RATE_LIMIT_EXCEEDED', { retryAfter }),
    );
    await expect(clientOf({ maxRetries: 1 }).mappings.get(1)).rejects.toThrow(sdk.RateLimitError);
    await expect(clientOf().mappings.get(1)).rejects.toMatchObject({
      retryAfterMs: 3_600_000,
      requestId: 'r1',
    });
    expect(seen).toHaveLength(3);
  });
});

it("throws a signal's reason", async () => {
  const controller = new AbortController();
  script = [() => controller.abort('enough')];
  await expect(clientOf().mappings.get(1, { signal: controller.signal })).rejects.toBe('enough');
});

it('times out on silence', async () => {
  // A server of its own, since the request may reach it after this test has ended.
  const silent = createServer(() => {});
  const apiUrl = `http://${await listenOnLoopback(silent)}`;
  await expect(clientOf({ apiUrl, timeoutMs: 50 }).mappings.get(1)).rejects.toThrow(
    sdk.TimeoutError,
  );
  silent.close().closeAllConnections();
});

it('cancels a run that is aborted while it starts', async () => {
  const controller = new AbortController();
  const running = json(202, { execution_id: 'e1', status: 'running' });
  script = [
    (response) => {
      controller.abort('enough');
      running(response);
    },
    json(200, {}),
  ];
  await expect((await graphOf()).algo.run('wcc', {}, { signal: controller.signal })).rejects.toBe(
    'enough',
  );
  expect(seen.map(({ method, url }) => `${method} ${url}`)).toEqual([
    'POST /wrapper/s/algo/wcc',
    'DELETE /wrapper/s/algo/executions/e1',
  ]);
});

it('follows a long run to its failure', async () => {
  const run = (status) => json(200, { execution_id: 'e1', status, error_message: 'Too big.' });
  script = [run('running'), run('running'), run('failed')];
  const states = [];
  const running = (await graphOf()).algo.run(
    'wcc',
    {},
    { onProgress: ({ status }) => states.push(status) },
  );
  await expect(running).rejects.toMatchObject({
    name: 'AlgorithmFailedError',
    message: 'Too big.',
  });
  expect(states).toEqual(['running', 'running', 'failed']);
});

it('waits on the server, not by polling', async () => {
  script = [ok({ status: 'creating' }), ok({ status: 'ready' }), ok({ status: 'creating' })];
  await clientOf().snapshots.waitUntilReady(4);
  await expect(clientOf().snapshots.waitUntilReady(4, { timeoutMs: 0 })).rejects.toThrow(
    sdk.TimeoutError,
  );
  expect(seen.map(({ url }) => url.split('?')[1])).toEqual(['wait=25', 'wait=25', 'wait=0']);
});

it('leaves the old file whole when a download breaks off', async () => {
  const folder = new TemporaryFolder();
  const file = folder.write('rows.parquet', 'old');
  let serving;
  script = [(response) => (serving = response).writeHead(200).write('PAR1')];
  const download = await (await graphOf()).queryParquet('RETURN 1');
  serving.destroy();
  await expect(download.saveTo(file)).rejects.toThrow(sdk.ConnectionError);
  expect([readdirSync(folder.path), readFileSync(file, 'utf8')]).toEqual([['rows.parquet'], 'old']);
  folder.remove();
});

it('hangs up when a download cannot be saved, so that the program can end', async () => {
  const folder = new TemporaryFolder();
  let serving;
  script = [(response) => (serving = response).writeHead(200).write(Buffer.alloc(1 << 20))];
  const download = await (await graphOf()).queryParquet('RETURN 1');
  const closed = once(serving, 'close');
  await expect(download.saveTo(`${folder.path}/absent/rows.parquet`)).rejects.toThrow('ENOENT');
  await closed;
  folder.remove();
});

it('says when something else answers', async () => {
  script = [200, 404].map((status) => (response) => response.writeHead(status).end('<html>'));
  await expect(clientOf().mappings.get(1)).rejects.toThrow('did not answer with JSON');
  await expect(clientOf().mappings.get(1)).rejects.toThrow('HTTP 404, not as Graph OLAP does');
});

it('takes its settings from the environment, and keeps the key out of logs', async () => {
  expect(new sdk.GraphOlapClient()).toMatchObject({
    apiUrl: 'http://127.0.0.1:8080',
    username: userInfo().username,
  });
  Object.assign(process.env, {
    GRAPH_OLAP_API_URL: `${apiUrl}/base/`,
    GRAPH_OLAP_USERNAME: 'ann',
    GRAPH_OLAP_API_KEY: 's3cret',
  });
  const client = new sdk.GraphOlapClient();
  script = [ok({})];
  await client.users.get('../a b');
  expect(seen[0].url).toBe('/base/api/users/..%2Fa%20b');
  expect(seen[0].headers).toMatchObject({ authorization: 'Bearer s3cret', 'x-username': 'ann' });
  expect(inspect(client, { depth: null })).not.toContain('s3cret');
  expect(() => clientOf({ apiUrl: 'localhost:8080' })).toThrow('must look like http://');
});
