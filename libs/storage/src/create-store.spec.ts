import { Environment } from '@graph-olap/service-kit';
import { createStore } from './create-store.js';

const GCS = { GRAPH_OLAP_STORE: 'gcs', GRAPH_OLAP_GCS_BUCKET: 'my-graphs' };
const storeFor = (settings) => createStore(new Environment(settings));

it('is a folder in the home by default', () => {
  expect(storeFor({ GRAPH_OLAP_HOME: '/srv/olap' }).folder).toBe('/srv/olap/store');
});

it.each([
  ['', 'gs://my-graphs/s/1/'],
  ['team/a', 'gs://my-graphs/team/a/s/1/'],
  ['team/a/', 'gs://my-graphs/team/a/s/1/'],
])('needs no home for a bucket with the prefix "%s"', (prefix, location) => {
  const store = storeFor({ ...GCS, GRAPH_OLAP_GCS_PREFIX: prefix });
  expect([store.folder, store.locationOf('s/1/')]).toEqual([undefined, location]);
});

it.each([
  ['STORE', 's3', 'must be folder or gcs'],
  ['GCS_BUCKET', '', 'Set GRAPH_OLAP_GCS_BUCKET'],
  ['GCS_BUCKET', 'gs://my-graphs/team', "a bucket's name alone"],
  ['GCS_PREFIX', '/team', 'a path such as'],
  ['GCS_ENDPOINT', '127.0.0.1:4443', 'an http(s) URL'],
  ['GCS_ENDPOINT', 'http://127.0.0.1:4443/storage/v1', 'without a path'],
])('refuses %s=%s', (name, value, remedy) => {
  expect(() => storeFor({ ...GCS, [`GRAPH_OLAP_${name}`]: value })).toThrow(remedy);
});
