import { Environment } from '@graph-olap/service-kit';
import { Settings } from '../settings.js';

const SECRET = 's'.repeat(32);
const LOCAL = {
  HOME: '/nowhere',
  DATABASE_URL: 'none:',
  SCHEMA_CACHE_URL: 'none:',
  INTERNAL_API_KEY: 'k'.repeat(32),
};
const PROXY = { ...LOCAL, AUTH: 'proxy', PROXY_SECRET: SECRET };
const OIDC = { ...LOCAL, AUTH: 'oidc', OIDC_ISSUER: 'https://login.example', OIDC_AUDIENCE: 'a' };

function read(settings) {
  const variables = Object.entries(settings).map(([name, value]) => [`GRAPH_OLAP_${name}`, value]);
  return new Settings(new Environment(Object.fromEntries(variables)));
}

it.each(['0.0.0.0', '::', '192.0.2.1', '127.0.0.1.example', '127.0.0.999'])(
  'listens on %s only where callers are authenticated',
  (HOST) => {
    expect(() => read({ ...LOCAL, HOST })).toThrow(`will not listen on ${HOST}`);
    expect(() => read({ ...PROXY, AUTH: '', HOST })).toThrow(`will not listen on ${HOST}`);
    expect(read({ ...PROXY, HOST }).auth).toEqual({ mode: 'proxy', proxySecret: SECRET });
    expect(read({ ...OIDC, HOST }).auth).toMatchObject({ oidc: { usernameClaim: 'sub' } });
  },
);

it('gives the name `ops` its role by default only in local mode', () => {
  expect([LOCAL, PROXY, OIDC].map((mode) => read(mode).opsUsers)).toEqual([['ops'], [], []]);
});

it.each([
  [{ ...PROXY, PROXY_SECRET: '' }, 'Set GRAPH_OLAP_PROXY_SECRET'],
  [{ ...PROXY, PROXY_SECRET: SECRET.slice(1) }, 'PROXY_SECRET must be at least 32'],
  [{ ...PROXY, PROXY_SECRET: `${SECRET}\n` }, 'no space or line end'],
  [{ ...PROXY, INTERNAL_API_KEY: 'short' }, 'INTERNAL_API_KEY must be at least 32'],
  [{ ...PROXY, INTERNAL_API_KEY: SECRET }, 'must differ'],
  [{ ...OIDC, INTERNAL_API_KEY: 'short' }, 'INTERNAL_API_KEY must be at least 32'],
  [{ ...OIDC, OIDC_AUDIENCE: '' }, 'Set GRAPH_OLAP_OIDC_AUDIENCE'],
  [{ ...OIDC, OIDC_ISSUER: 'http://login.example' }, 'must be the https address'],
  [{ ...OIDC, OIDC_ISSUER: 'login.example' }, 'must be the https address'],
  [{ ...LOCAL, INTERNAL_API_KEY: '' }, 'Set GRAPH_OLAP_INTERNAL_API_KEY'],
  [{ ...LOCAL, AUTH: 'none' }, 'must be local or proxy or oidc'],
  [{ ...LOCAL, PUBLIC_URL: 'graphs.example' }, 'PUBLIC_URL must be an address'],
])('refuses unsafe settings (%#)', (settings, message) => {
  expect(() => read(settings)).toThrow(message);
});
