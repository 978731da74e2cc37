import { createHash } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import { json } from 'node:stream/consumers';
import { Api } from '@graph-olap/testing';
import { bearer, IdentityProvider } from '../../test/identity-provider.js';
import { usePlatform } from '../../test/platform.js';

const PROXY_SECRET = 'the-secret-that-only-the-proxy-holds';
const SERVICE_KEY = 'the-key-that-only-the-services-hold';
const PUBLIC_URL = 'https://graphs.example';

const provider = new IdentityProvider();
const platform = usePlatform({
  settings: { GRAPH_OLAP_PUBLIC_URL: PUBLIC_URL, GRAPH_OLAP_INTERNAL_API_KEY: SERVICE_KEY },
});

/** One database, served in each mode. */
const urls = {};
beforeAll(async () => {
  await provider.start();
  const strict = { GRAPH_OLAP_UNKNOWN_USERS: 'refuse', GRAPH_OLAP_MAX_KEY_DAYS: '2' };
  const proxy = { GRAPH_OLAP_AUTH: 'proxy', GRAPH_OLAP_PROXY_SECRET: PROXY_SECRET, ...strict };
  urls.local = platform.alice.url;
  urls.proxy = (await platform.addReplica(proxy)).url;
  urls.oidc = (await platform.addReplica(provider.settings)).url;
});
afterAll(() => provider.stop());

const holding = (credential, mode = 'local') => new Api(urls[mode], bearer(credential));
const proxied = (name) =>
  new Api(urls.proxy, { 'x-proxy-secret': PROXY_SECRET, 'x-username': name });
const newKey = (api = platform.alice, fields = {}) =>
  api.post('/api/keys', { name: 'notebook', ...fields });
const refusal = (status, text) => ({ status, message: expect.stringContaining(text) });

/** The last is a route of the gateway, which answers 404 once it knows who calls. */
const statusesOf = (api) =>
  Promise.all(
    ['/api/whoami', '/wrapper/none/schema'].map(async (path) => {
      return (await api.send('GET', path)).status;
    }),
  );

describe('an API key', () => {
  it.each(['local', 'proxy', 'oidc'])('stands for its owner alone in %s mode', async (mode) => {
    const { id, key } = await newKey();
    const api = holding(key, mode).with({ 'x-username': 'ops', 'x-proxy-secret': PROXY_SECRET });
    expect(await api.get('/api/whoami')).toEqual({
      username: 'alice',
      role: 'analyst',
      tenant: 'default',
      signed_in_with: 'api_key',
      expires_at: null,
    });
    expect(await statusesOf(holding(key, mode))).toEqual([200, 404]);
    expect(await statusesOf(holding(key.slice(0, -1), mode))).toEqual([401, 401]);

    await platform.alice.delete(`/api/keys/${id}`);
    expect(await statusesOf(api)).toEqual([401, 401]);
    expect(await api.refusal('GET', '/api/whoami')).toMatchObject(refusal(401, 'was revoked'));
  });

  it('is shown once, and stored only as a hash', async () => {
    const api = platform.alice.with({ 'idempotency-key': 'one' });
    const answer = await api.send('POST', '/api/keys', { name: 'once' });
    const { key, ...listed } = answer.body.data;
    expect(key).toMatch(/^golap_[0-9a-f]{64}$/);
    expect(answer.headers.get('cache-control')).toBe('no-store');
    expect((await api.get('/api/keys'))[0]).toEqual({ ...listed, prefix: key.slice(0, 12) });

    let stored = '';
    const tables = await platform.sql(`SELECT tablename FROM pg_tables WHERE schemaname = 'public'
      AND has_table_privilege(quote_ident(schemaname) || '.' || quote_ident(tablename), 'SELECT')`);
    for (const { tablename } of tables) {
      stored += JSON.stringify(await platform.sql(`SELECT * FROM "${tablename}"`));
    }
    expect(stored).toContain(createHash('sha256').update(key).digest('hex'));
    expect(stored).not.toContain(key.slice(12));
  });

  it('is listed and revoked by its owner alone, and both changes are audited', async () => {
    const { id, key } = await newKey(platform.bob);
    for (const other of [platform.alice, platform.ops]) {
      expect(await other.get('/api/keys')).not.toContainEqual(expect.objectContaining({ id }));
      expect(await other.refusal('DELETE', `/api/keys/${id}`)).toMatchObject({ status: 404 });
    }
    expect((await platform.bob.send('DELETE', `/api/keys/${2 ** 40}`)).status).toBe(404);
    const now = platform.clock.now();
    const revoked = await holding(key).delete(`/api/keys/${id}`);
    expect(revoked).toMatchObject({ revoked_at: now, last_used_at: now });
    platform.clock.advance(5);
    expect(await platform.bob.delete(`/api/keys/${id}`)).toEqual(revoked);
    const audit = `/api/admin/audit?resource_type=api_key&resource_id=${id}`;
    expect(await platform.admin.get(audit)).toMatchObject([
      { actor: 'bob', action: 'revoke' },
      { actor: 'bob', action: 'create' },
    ]);
  });

  it('expires, and cannot make a successor', async () => {
    const api = holding((await newKey(platform.alice, { ttl: 'PT1H' })).key);
    const minting = await api.refusal('POST', '/api/keys', { name: 'successor' });
    expect(minting).toMatchObject(refusal(403, 'cannot create keys'));
    platform.clock.advance(3599);
    expect(await statusesOf(api)).toEqual([200, 404]);
    platform.clock.advance(1);
    expect(await api.refusal('GET', '/api/whoami')).toMatchObject(refusal(401, 'expired'));
  });

  it('stops while its owner is disabled', async () => {
    const api = holding((await newKey(platform.alice.as('leaver'))).key);
    await platform.admin.delete('/api/users/leaver');
    expect(await statusesOf(api)).toEqual([403, 403]);
  });

  it('lasts no longer than the server allows', async () => {
    const { created_at, expires_at } = await newKey(proxied('ops'));
    expect(Date.parse(expires_at) - Date.parse(created_at)).toBe(2 * 86_400_000);
    for (const [api, ttl, text] of [
      [proxied('ops'), 'P3D', 'to P2D'],
      [platform.alice, 'PT0S', 'from PT1S'],
      [platform.alice, 'P999999999D', 'to P3650D'],
    ]) {
      const refused = await api.refusal('POST', '/api/keys', { name: 'k', ttl });
      expect(refused).toMatchObject(refusal(400, text));
    }
  });
});

describe('oidc mode', () => {
  it("knows the caller by the provider's token, who can then make a key", async () => {
    const api = holding(await provider.tokenFor('bob'), 'oidc').with({ 'x-username': 'ops' });
    expect(await api.get('/api/whoami')).toMatchObject({ username: 'bob', signed_in_with: 'oidc' });
    expect(await statusesOf(api)).toEqual([200, 404]);
    const { key } = await newKey(api);
    expect(await holding(key, 'oidc').get('/api/whoami')).toMatchObject({ username: 'bob' });
  });

  it('refuses an expired token at the API and the gateway', async () => {
    const api = holding(await provider.expiredTokenFor('bob'), 'oidc');
    expect(await statusesOf(api)).toEqual([401, 401]);
  });

  it('never believes a header', async () => {
    const names = { 'x-username': 'ops', 'x-user-id': 'ops', 'x-proxy-secret': PROXY_SECRET };
    const api = new Api(urls.oidc, names);
    expect(await statusesOf(api)).toEqual([401, 401]);
    expect(await statusesOf(api.with(bearer(SERVICE_KEY)))).toEqual([401, 401]);
    expect((await api.send('GET', '/api/whoami')).headers.get('www-authenticate')).toBe('Bearer');
  });

  it("takes no role or tenant from a token's claims", async () => {
    const token = await provider.sign({ sub: 'newcomer', role: 'ops', tenant: 'other' });
    const identity = await holding(token, 'oidc').get('/api/whoami');
    expect(identity).toMatchObject({ username: 'newcomer', role: 'analyst', tenant: 'default' });
  });
});

it('admits only the users who were added, if told to', async () => {
  const whoami = () => proxied('stranger').refusal('GET', '/api/whoami');
  expect(await whoami()).toMatchObject(refusal(403, 'no user stranger'));
  const user = { username: 'stranger', email: 's@example.com', display_name: 'S' };
  await platform.admin.post('/api/users', user);
  expect(await whoami()).toEqual({ status: 200 });
});

it('refuses a name with a control character', async () => {
  expect(await statusesOf(platform.alice.as('a\tb'))).toEqual([401, 401]);
});

it('says why a part is unhealthy only on its own machine, or to ops', async () => {
  const causeFor = async (host) => {
    const asking = http.get(`${urls.oidc}/health`, { headers: { host }, agent: false });
    const [answer] = await once(asking, 'response');
    return (await json(answer)).checks.schema_cache.error;
  };
  expect(await causeFor('localhost')).toContain('did not answer');
  expect(await causeFor('graphs.example')).toBe('GET /api/cluster/health gives ops the cause.');
  const { body } = await platform.ops.send('GET', '/api/cluster/health');
  expect(body.data.components.schema_cache.error).toContain('did not answer');
});

describe('a web page', () => {
  const PATHS = ['/api/whoami', '/wrapper/none/health', '/api/docs', '/metrics', '/live'];

  // Not fetch, which sets Host itself.
  async function statusOf(path, headers, mode = 'local', method = 'GET') {
    const identity = { 'x-username': 'ops', 'x-proxy-secret': PROXY_SECRET };
    const options = { method, headers: { ...identity, ...headers }, agent: false };
    const [answer] = await once(http.request(urls[mode] + path, options).end(), 'response');
    return answer.resume().statusCode;
  }
  const statusesFor = (headers) => Promise.all(PATHS.map((path) => statusOf(path, headers)));
  const LINK = { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' };

  it.each([
    { host: 'rebound.example:8080' },
    { host: 'rebound.example', origin: 'http://rebound.example', 'sec-fetch-site': 'same-origin' },
    { host: '127.0.0.1.rebound.example' },
    { host: 'rebound.example@localhost' },
    { host: '0.0.0.0:8080' },
    { origin: 'https://other.example' },
    { origin: 'null' },
    { host: 'localhost:8080', origin: 'http://localhost:8888' },
    { 'sec-fetch-site': 'same-site', 'sec-fetch-dest': 'script' },
    { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'iframe' },
  ])('is refused everywhere with %j', async (headers) => {
    expect(await statusesFor(headers)).toEqual([403, 403, 403, 403, 403]);
  });

  it.each([
    { host: 'localhost:9000', origin: 'http://localhost:9000', 'sec-fetch-site': 'same-origin' },
    { host: '[::1]:8080' },
    { host: 'graphs.example', origin: PUBLIC_URL },
    { origin: PUBLIC_URL },
    LINK,
  ])('is served with %j', async (headers) => {
    expect(await statusesFor(headers)).toEqual([200, 404, 200, 200, 200]);
  });

  it("cannot post a form on the strength of a proxy's cookie", async () => {
    const post = (headers) => statusOf('/api/starburst/parse-sql', headers, 'proxy', 'POST');
    expect(await post({ host: 'control-plane.svc', origin: PUBLIC_URL })).toBe(200);
    expect(await post({ origin: 'https://other.example' })).toBe(403);
    expect(await post(LINK)).toBe(403);
  });
});
