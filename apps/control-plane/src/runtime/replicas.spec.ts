import { Api, beginRequest, eventually } from '@graph-olap/testing';
import { PEOPLE, SERVICE_KEY, usePlatform } from '../../test/platform.js';
import { Runtime } from './runtime.js';

const platform = usePlatform({
  realWrappers: true,
  worker: true,
  settings: { GRAPH_OLAP_FALKORDB_DIR: '/no/such/folder' },
});
const COUNT = 'MATCH (p:Person) RETURN count(*), count(DISTINCT p.part)';

/** The instance as this replica's callers reach it. */
const through = (api, { instance_url }) => ({
  instance_url: api.url + new URL(instance_url).pathname,
});

it('says why a wrapper type cannot run here, and creates nothing', async () => {
  const { id: mapping_id } = await platform.alice.post('/api/mappings', PEOPLE);
  const request = { name: 'i', mapping_id, wrapper_type: 'falkordb' };
  expect(await platform.alice.refusal('POST', '/api/instances', request)).toMatchObject({
    status: 400,
    message: expect.stringMatching(/no\/such\/folder.*ryugraph.*GRAPH_OLAP_FALKORDB_DIR/),
  });
  expect(await platform.alice.get('/api/snapshots')).toEqual([]);
});

it('serves an instance through any replica, and takes it over once its own has drained', async () => {
  const { alice } = platform;
  const instance = await alice.build(PEOPLE);
  await alice.algorithm(instance, 'wcc', { result_property: 'part' });

  const second = await platform.addReplica();
  expect(await second.rows(through(second, instance), COUNT)).toEqual([[3, 1]]);
  const events = await second.get(`/api/instances/${instance.id}/events`);
  expect(events.map(({ event_type }) => event_type)).toEqual(['started']);

  const query = await beginRequest(`${instance.instance_url}/query`, { 'x-username': 'alice' });
  const claim = await beginRequest(`${alice.url}/api/internal/export-jobs/claim`, {
    'x-internal-api-key': SERVICE_KEY,
  });
  const longPoll = claim({ worker_id: 'idle', limit: 1, wait_seconds: 20 });
  const closed = platform.replicas.shift().close();
  expect(await longPoll).toEqual({ jobs: [] });
  expect(await query({ query: COUNT })).toMatchObject({ rows: [[3, 1]] });
  await closed;

  const { status } = await second.send('POST', `${through(second, instance).instance_url}/query`, {
    query: COUNT,
  });
  expect(status).toBe(503);
  await eventually(async () =>
    expect(await second.rows(through(second, instance), COUNT)).toEqual([[3, 1]]),
  );
});

it("ends another replica's wrapper", async () => {
  const newcomer = await platform.addReplica();
  const [{ id }] = await newcomer.get('/api/instances');
  const [{ wrapper_url }] = await platform.sql('SELECT wrapper_url FROM instances');
  const wrapper = new Api(wrapper_url);
  expect((await wrapper.send('GET', '/health')).status).toBe(200);

  await newcomer.delete(`/api/instances/${id}`);
  await expect(wrapper.send('GET', '/health')).rejects.toThrow('fetch failed');
  expect(await platform.part(Runtime).list()).toEqual([]);
});
