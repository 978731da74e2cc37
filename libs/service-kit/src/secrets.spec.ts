import { addSettings, secretHider, withoutSecrets } from './redaction.js';
import { readServiceSecret } from './secrets.js';
import { Environment } from './settings.js';

it('wants a secret that cannot be guessed of a service beyond loopback', () => {
  const read = (GRAPH_OLAP_HOST, GRAPH_OLAP_KEY) =>
    readServiceSecret(new Environment({ GRAPH_OLAP_HOST, GRAPH_OLAP_KEY }), 'KEY');
  expect(read('::1', 'short')).toBe('short');
  expect(read('0.0.0.0', 'k'.repeat(32))).toBe('k'.repeat(32));
  expect(() => read('0.0.0.0', 'short')).toThrow('To listen on 0.0.0.0, GRAPH_OLAP_KEY must be');
  expect(() => read('127.0.0.1', '')).toThrow('it has no default');
});

it.each([
  ['refused a "quoted" password', 'refused [hidden]'],
  [`/api/keys/golap_${'0f'.repeat(32)}/x`, '/api/keys/[hidden]/x'],
  ['Bearer eyJhbGciOiJ9.eyJzdWIifQ.c2ln-_', 'Bearer [hidden]'],
  ['postgres://app:p@ss@db:5432/graphs', 'postgres://app:[hidden]@db:5432/graphs'],
  ['http://host:8080/users/a@example.com', 'http://host:8080/users/a@example.com'],
  ['the home is /an/ordinary/setting', 'the home is /an/ordinary/setting'],
])('logs %j as %j', (text, logged) => {
  const hide = secretHider({
    GRAPH_OLAP_TRINO_PASSWORD: 'a "quoted" password',
    GRAPH_OLAP_HOME: '/an/ordinary/setting',
  });
  expect(JSON.parse(hide(JSON.stringify({ text })))).toEqual({ text: logged });
});

it('hides a secret that arrives after the start', () => {
  const line = 'sent a-token-of-a-later-instance';
  expect(withoutSecrets(line)).toBe(line);
  addSettings({ GRAPH_OLAP_INSTANCE_TOKEN: 'a-token-of-a-later-instance' });
  expect(withoutSecrets(line)).toBe('sent [hidden]');
});
