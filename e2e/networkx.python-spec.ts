import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '@graph-olap/testing';
import { FLIGHTS, useStack } from './use-stack.js';

const context = useStack({ sample: true });

it('makes the Python environment only when it is needed, and NetworkX agrees with the kernel', async () => {
  const { api, home } = context;
  const instance = await api.build(FLIGHTS);
  const url = `${instance.instance_url}/networkx`;

  async function run(result_property: string, parameters: object): Promise<string> {
    const started = await api.post(`${url}/betweenness_centrality`, {
      result_property,
      parameters,
    });
    await eventually(async () => {
      expect((await api.get(`${url}/status/${started.execution_id}`)).status).toBe('completed');
    });
    return started.implementation;
  }

  expect(await run('ours', {})).toBe('kernel');
  expect(existsSync(join(home, 'cache', 'python'))).toBe(false);
  expect(await run('theirs', { endpoints: false })).toBe('networkx');
  const query = 'MATCH (a:Airport) RETURN max(abs(a.ours - a.theirs)), max(a.theirs)';
  const [[gap, highest]] = await api.rows(instance, query);
  expect(highest).toBeGreaterThan(0.001);
  expect(gap).toBeLessThan(1e-12);
});
