// networkx.python-spec.ts compares these with NetworkX itself.
import { total, valuesOf } from '../testing/dense.js';
import { chain, graphOf, randomGraph, range } from '../testing/graphs.js';
import type { Edge } from '../testing/graphs.js';
import { runHere, TestPools } from '../testing/run.js';
import { STAND_INS } from './networkx.js';

const pools = new TestPools();
afterAll(() => pools.close());

test.each(STAND_INS.map(({ name }) => name))(
  '%s is the same on 1 and 4 threads, and with every edge doubled',
  async (name) => {
    const { nodeCount, edges } = randomGraph(400, 1200, 6);
    const once = await pools.run(name, graphOf({ nodeCount, edges }));
    const twice = runHere(name, graphOf({ nodeCount, edges: [...edges, ...edges] }));
    expect(total(valuesOf(once))).toBeGreaterThan(0);
    expect(valuesOf(twice)).toEqual(valuesOf(once));
  },
);

test('a sample of k sources is scaled to estimate the exact betweenness', () => {
  // From any leaf of a star, every path to another leaf passes through the hub.
  const edges = range(9).map((leaf): Edge => [0, leaf + 1, 1]);
  const star = graphOf({ nodeCount: 10, edges }, 'undirected');
  for (const seed of range(10)) {
    const [hub] = valuesOf(runHere('networkx/betweenness_centrality', star, { k: 3, seed }));
    expect(hub).toBeCloseTo(1, 12);
  }
  const sampled = (seed: number) =>
    runHere('networkx/betweenness_centrality', chain(50), { k: 3, seed });
  expect(sampled(1)).not.toEqual(sampled(2));
});
