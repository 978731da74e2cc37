import { join } from 'node:path';
import { asUser, TestWrapper } from '../../test/test-wrapper.js';
import { TOWNS } from '../../test/towns.js';

const wrapper = new TestWrapper();
const python = join(wrapper.instanceFolder, 'no-python');
beforeAll(() => wrapper.load(TOWNS, {}, { GRAPH_OLAP_PYTHON: python }), 30_000);
afterAll(() => wrapper.remove());

/** Follows a run to its end, since a busy machine may not finish it while the request is held. */
async function run(name: string, request: object = {}, headers?: Record<string, string>) {
  const body = { node_label: 'Town', result_property: 'score', ...request };
  let answer = await wrapper.call('POST', `/networkx/${name}`, body, headers);
  while (answer.body.status === 'running') {
    answer = await wrapper.call('GET', `/networkx/status/${answer.body.execution_id}`);
  }
  return answer;
}

async function scoreOf(town: string): Promise<number> {
  const [[score]] = await wrapper.rows('MATCH (t:Town {name: $town}) RETURN t.score', { town });
  return score;
}

test('the functions that have a kernel are listed and described', async () => {
  const { body: all } = await wrapper.call('GET', '/networkx/algorithms');
  expect(all.total_count).toBe(8);
  const { body: some } = await wrapper.call('GET', '/networkx/algorithms?category=clustering');
  expect(some.algorithms).toMatchObject([{ name: 'clustering', type: 'networkx' }]);
  const { body: katz } = await wrapper.call('GET', '/networkx/algorithms/katz_centrality');
  expect(katz.parameters[0]).toMatchObject({ name: 'alpha', default: 0.1 });
  expect((await wrapper.call('GET', '/networkx/algorithms?category=x')).status).toBe(400);
});

test('they run on merged edges, and the execution says what ran', async () => {
  const { body } = await run('degree_centrality');
  expect(body).toMatchObject({
    status: 'completed',
    algorithm_name: 'degree_centrality',
    algorithm_type: 'networkx',
    implementation: 'kernel',
    nodes_updated: 7,
  });
  expect(await scoreOf('a')).toBeCloseTo(2 / 6, 12);
  expect((await wrapper.call('GET', `/networkx/status/${body.execution_id}`)).body).toEqual(body);
});

test("NetworkX's own parameter names the weight property", async () => {
  await run('harmonic_centrality', { parameters: { distance: 'km' } });
  // From a by the shorter road, and from c by way of a.
  expect(await scoreOf('b')).toBeCloseTo(1 / 2 + 1 / 3, 12);
  const both = await run('pagerank', { weight_property: 'km', parameters: { weight: 'toll' } });
  expect(both.body.error.message).toContain('One run can read one edge property');
});

test('a kernel that does not converge says what to change', async () => {
  const { body } = await run('pagerank', { parameters: { max_iter: 1 } });
  expect(body.error?.message ?? body.error_message).toContain('Raise max_iter');
});

test.each([
  ['load_centrality', {}],
  ['katz_centrality', { beta: { a: 1 } }],
  ['betweenness_centrality', { endpoints: true }],
])('%s %j says what to install', async (name, parameters) => {
  const { status, body } = await run(name, { parameters });
  expect(status).toBe(503);
  expect(body.error.message).toContain(`${python} is not installed. Install Python 3.11`);
});

test('a bad value is refused, not sent on to Python', async () => {
  const { status, body } = await run('pagerank', { parameters: { alpha: 'high' } });
  expect(status).toBe(400);
  expect(body.error.message).toContain('alpha must be a number');
});

test('only the owner may run one', async () => {
  expect((await run('load_centrality', {}, asUser('other'))).status).toBe(403);
});
