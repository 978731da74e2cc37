import { Environment } from '@graph-olap/service-kit';
import { readProxySecret } from './auth-settings.js';

const SECRET = 's'.repeat(32);
const PROXY = {
  GRAPH_OLAP_AUTH: 'proxy',
  GRAPH_OLAP_PROXY_SECRET: SECRET,
  GRAPH_OLAP_INTERNAL_API_KEY: 'k'.repeat(32),
};

const read = (variables, host) => readProxySecret(new Environment(variables), host);

it('allows an address beyond loopback only behind a proxy', () => {
  expect(read({}, '127.0.0.1')).toBeUndefined();
  expect(() => read({}, '0.0.0.0')).toThrow('will not listen on 0.0.0.0');
  expect(() => read({ ...PROXY, GRAPH_OLAP_AUTH: '' }, '::')).toThrow('will not listen on ::');
  expect(read(PROXY, '0.0.0.0')).toBe(SECRET);
});

it.each([
  ['PROXY_SECRET', '', 'Set GRAPH_OLAP_PROXY_SECRET'],
  ['PROXY_SECRET', SECRET.slice(1), 'PROXY_SECRET must be at least 32'],
  ['PROXY_SECRET', `${SECRET}\n`, 'no space or line end'],
  ['INTERNAL_API_KEY', 'short', 'INTERNAL_API_KEY must be at least 32'],
  ['INTERNAL_API_KEY', SECRET, 'must differ'],
  ['AUTH', 'none', 'must be local or proxy'],
])('refuses %s=%j', (name, value, message) => {
  expect(() => read({ ...PROXY, [`GRAPH_OLAP_${name}`]: value }, '127.0.0.1')).toThrow(message);
});
