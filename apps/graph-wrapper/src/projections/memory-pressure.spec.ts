import { TestWrapper } from '../../test/test-wrapper.js';
import { TOWNS } from '../../test/towns.js';

/** The wrapper is told that it fills the instance, so it makes room before every run. */
const FULL = 'process.memoryUsage.rss = () => 2 ** 40;';
const NODE_OPTIONS = `--import "data:text/javascript,${encodeURIComponent(FULL)}"`;

const wrapper = new TestWrapper();
beforeAll(() => wrapper.load(TOWNS, {}, { NODE_OPTIONS }), 60_000);
afterAll(() => wrapper.remove());

const ROADS = { node_label: 'Town' };

async function isCached(request: object): Promise<boolean> {
  const { result } = await wrapper.complete('degree', { ...request, mode: 'estimate' });
  return result.estimated_bytes === result.algorithm_bytes;
}

test('under pressure cached projections go, and all that users were promised stays', async () => {
  await wrapper.call('POST', '/graphs', { name: 'roads', ...ROADS, orientation: 'undirected' });
  await wrapper.complete('scc', { graph: 'roads', mode: 'mutate', result_property: 'part' });
  const streamed = await wrapper.complete('degree', { ...ROADS, mode: 'stream' });
  expect(await isCached(ROADS)).toBe(true);

  await wrapper.complete('degree', { ...ROADS, orientation: 'reverse', mode: 'stats' });
  expect(await isCached(ROADS)).toBe(false);

  const top = [['Town', 'a', 2]];
  const page = 'order=desc&limit=1';
  const kept = await wrapper.call('GET', `/algo/results/${streamed.execution_id}?${page}`);
  expect(kept.body.rows).toEqual(top);
  expect((await wrapper.stream('degree', ROADS, page)).body.rows).toEqual(top);
  const request = { graph: 'roads', parameters: { community_property: 'part' } };
  expect((await wrapper.complete('modularity', request)).result.communities).toBe(2);
}, 120_000);
