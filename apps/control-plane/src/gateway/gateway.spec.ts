import { once } from 'node:events';
import http from 'node:http';
import { CALLER_ROLE_HEADER } from '@graph-olap/contracts';
import { Api, listenOnLoopback } from '@graph-olap/testing';
import { usePlatform } from '../../test/platform.js';
import { InstanceReconciler } from '../instances/instance-reconciler.js';

const platform = usePlatform();
/** Stands where a wrapper would. It names the caller's role, or leaves its answer unfinished. */
const wrapper = http.createServer((request, response) => {
  response.setHeader('content-type', 'application/json');
  if (request.url === '/unfinished') response.write('[1,');
  else response.end(JSON.stringify({ role: request.headers[CALLER_ROLE_HEADER] }));
});
let wrapperUrl;
let instance;
let path;

beforeAll(async () => {
  wrapperUrl = `http://${await listenOnLoopback(wrapper)}`;
});
afterAll(() => {
  wrapper.close().closeAllConnections();
});
beforeEach(async () => {
  await platform.reset();
  const { id: snapshot_id } = await platform.readySnapshot();
  instance = await platform.alice.post('/api/instances', { name: 'i', snapshot_id });
  await platform.part(InstanceReconciler).reconcile(instance.id);
  const [{ slug }] = await platform.sql(
    `UPDATE instances SET status = 'running', wrapper_url = $1 RETURNING slug`,
    [wrapperUrl],
  );
  path = `/wrapper/${slug}`;
});

async function ask(api) {
  const { status, body } = await api.send('POST', `${path}/query`, {});
  return status === 200 ? body.role : status;
}

it('goes by a change of role, key or user from the very next request', async () => {
  const { ops, bob } = platform;
  const { id, key } = await bob.post('/api/keys', { name: 'script' });
  const script = new Api(bob.url, { authorization: `Bearer ${key}` });
  const askAsBoth = async () => [await ask(bob), await ask(script)];
  expect(await askAsBoth()).toEqual(['analyst', 'analyst']);
  await ops.put('/api/users/bob/role', { role: 'admin' });
  expect(await askAsBoth()).toEqual(['admin', 'admin']);
  await bob.delete(`/api/keys/${id}`);
  expect(await askAsBoth()).toEqual(['admin', 401]);
  await ops.put('/api/users/bob', { is_active: false });
  expect(await ask(bob)).toBe(403);
});

it('serves a user whom it has never met, until the instance is deleted', async () => {
  const newcomer = platform.alice.as('newcomer');
  expect(await ask(newcomer)).toBe('analyst');
  await platform.alice.delete(`/api/instances/${instance.id}`);
  // It is stopping, or has gone already.
  expect([503, 404]).toContain(await ask(newcomer));
});

describe('an answer that is under way', () => {
  async function begin() {
    const arrival = once(wrapper, 'request');
    const headers = { 'x-username': 'alice' };
    const answer = await fetch(`${platform.alice.url}${path}/unfinished`, { headers });
    const [, wrapperSide] = await arrival;
    return { answer, wrapperSide };
  }

  it('is cut, and does not pass for whole, when the wrapper goes', async () => {
    const { answer, wrapperSide } = await begin();
    wrapperSide.destroy();
    await expect(answer.text()).rejects.toThrow('terminated');
  });

  it('is given up at the wrapper when the client goes', async () => {
    const { answer, wrapperSide } = await begin();
    await Promise.all([once(wrapperSide, 'close'), answer.body.cancel()]);
    expect(wrapperSide.writableEnded).toBe(false);
  });
});
