import { Environment } from '@graph-olap/service-kit';
import { readTrinoSettings } from './settings.js';

function read(own: Record<string, string>) {
  const all = Object.entries({ URL: 'https://trino.example.com/', ...own });
  const variables = all.map(([name, value]) => [`GRAPH_OLAP_TRINO_${name}`, value]);
  return readTrinoSettings(new Environment(Object.fromEntries(variables)));
}

it('takes the password "unused" for none, over plain HTTP too', () => {
  expect(read({ URL: 'http://trino:8080/', PASSWORD: 'unused' })).toMatchObject({
    url: 'http://trino:8080',
    password: undefined,
  });
});

it.each([
  [{ URL: '' }, 'Set GRAPH_OLAP_TRINO_URL'],
  [{ URL: 'me:s3cret@trino:8080' }, 'must look like'],
  [{ URL: 'https://me:s3cret@trino' }, 'must hold no credentials'],
  [{ URL: 'http://trino:8080', PASSWORD: 's3cret' }, 'not sent in the clear'],
  [{ PASSWORD: 's3cret', TOKEN: 's3cret' }, 'not both'],
  [{ TOKEN: 's3cret\n' }, 'printable ASCII'],
  [{ PASSWORD: 's3cret€' }, 'Latin-1'],
  [{ SCHEMA: 'tiny' }, 'needs GRAPH_OLAP_TRINO_CATALOG'],
  [{ AS_ANALYST: 'yes' }, 'true or false'],
  [{ UNLOAD_FUNCTION: 'unload()' }, 'a name such as'],
])('refuses %j, and repeats no secret', (own, cause) => {
  expect(() => read(own)).toThrow(cause);
  expect(() => read(own)).not.toThrow('s3cret');
});
