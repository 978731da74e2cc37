import { falkorDbEnvironment } from '@graph-olap/testing';
import { FLIGHTS, useStack } from './use-stack.js';

const context = useStack({ sample: true, env: await falkorDbEnvironment() });

it('runs the main job on FalkorDB', async () => {
  const { api } = context;
  const { id: mapping_id } = await api.post('/api/mappings', { name: 'flights', ...FLIGHTS });
  const request = { name: 'flights', mapping_id, wrapper_type: 'falkordb' };
  const instance = await api.settled('instances', (await api.post('/api/instances', request)).id);
  expect(instance).toMatchObject({ status: 'running', wrapper_type: 'falkordb' });
  expect(await api.rows(instance, 'CALL db.labels()')).toEqual([['Airport']]);

  await api.algorithm(instance, 'pagerank', { result_property: 'rank' });
  await api.put(`/api/instances/${instance.id}/memory`, { memory_gb: instance.memory_gb + 1 });
  const top = 'MATCH (a:Airport) RETURN a.iata, a.rank ORDER BY a.rank DESC LIMIT 1';
  expect(await api.rows(instance, top)).toEqual([['ATL', expect.closeTo(0.014239, 6)]]);
});
