import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, outputOf, TemporaryFolder } from '@graph-olap/testing';
import { PackageIndex } from './package-index.js';
import { FLIGHTS, useStack } from './use-stack.js';

const index = new PackageIndex();
const bare = new TemporaryFolder();
const env = { GRAPH_OLAP_PYTHON: join(bare.path, 'bin', 'python') };

beforeAll(async () => {
  // An interpreter without NetworkX, whatever this machine's has.
  await outputOf('python3', ['-m', 'venv', '--without-pip', bare.path]);
  await index.start('apps/graph-wrapper/src/networkx/python/requirements.txt');
  Object.assign(env, index.pipSettings());
}, 600_000);

afterAll(() => {
  index.stop();
  bare.remove();
});

const context = useStack({ sample: true, env });

it('installs NetworkX from an index with a password when it is needed, and NetworkX agrees with the kernel', async () => {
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

  const refusal = await api.refusal('POST', `${url}/load_centrality`, {});
  expect(refusal).toMatchObject({ status: 503, message: expect.stringContaining('pip install') });
  expect(JSON.stringify(refusal)).not.toContain(index.password);
  index.isStocked = true;

  expect(await run('theirs', { endpoints: false })).toBe('networkx');
  const query = 'MATCH (a:Airport) RETURN max(abs(a.ours - a.theirs)), max(a.theirs)';
  const [[gap, highest]] = await api.rows(instance, query);
  expect(highest).toBeGreaterThan(0.001);
  expect(gap).toBeLessThan(1e-12);
}, 600_000);
