import { Random } from '../random.js';
import { valuesOf } from '../testing/dense.js';
import { graphOf, range } from '../testing/graphs.js';
import type { Edge } from '../testing/graphs.js';
import { runHere, TestPools } from '../testing/run.js';
import { connectedParts } from './connected-parts.js';

const pools = new TestPools();
afterAll(() => pools.close());

const GROUP = 100;
const nodeCount = 120 * GROUP;
const isAlone = (u: number): boolean => u % 10 === 3;

/** Dense enough to be reordered, and large enough that the threads share each batch. */
function plantedEdges(): Edge[] {
  const random = new Random(5);
  const edges = range(16 * nodeCount).map((index): Edge => {
    const u = index % nodeCount;
    const v =
      index < 13 * nodeCount ? u - (u % GROUP) + random.below(GROUP) : random.below(nodeCount);
    return [u, v, 1 + random.next()];
  });
  return edges.filter(([u, v]) => !isAlone(u) && !isAlone(v));
}

function modularityOf(labels: number[], weighted: Edge[]): number {
  const total = weighted.reduce((sum, [, , weight]) => sum + weight, 0);
  const shares = labels.map(() => 0);
  let inside = 0;
  for (const [u, v, weight] of weighted) {
    shares[labels[u]] += weight / total / 2;
    shares[labels[v]] += weight / total / 2;
    if (labels[u] === labels[v]) inside += weight / total;
  }
  return shares.reduce((sum, share) => sum - share ** 2, inside);
}

const planted = range(nodeCount).map((u) => Math.floor(u / GROUP));
const edges = plantedEdges();

describe.each(['louvain', 'leiden'])('%s on a dense graph', (name) => {
  test.each([false, true])(
    'does as well as the planted groups, and leaves nodes without edges alone (weighted: %s)',
    async (isWeighted) => {
      const graph = graphOf({ nodeCount, edges }, 'undirected', isWeighted);
      const weighted = edges.map(([u, v, weight]): Edge => [u, v, isWeighted ? weight : 1]);
      const outcome = await pools.run(name, graph);
      const labels = valuesOf(outcome);
      const modularity = modularityOf(labels, weighted);
      expect(outcome.summary?.modularity).toBeCloseTo(modularity, 10);
      expect(modularity).toBeGreaterThan(0.995 * modularityOf(planted, weighted));

      const sizes = labels.map(() => 0);
      for (const label of labels) sizes[label]++;
      expect(range(nodeCount).filter((u) => isAlone(u) && sizes[labels[u]] > 1)).toEqual([]);
    },
    60_000,
  );

  test('heeds the seed and the limit on sweeps', () => {
    const graph = graphOf({ nodeCount, edges }, 'undirected');
    const firstPhase = (given = {}) => valuesOf(runHere(name, graph, { max_phases: 1, ...given }));
    expect(firstPhase({ seed: 1 })).not.toEqual(firstPhase());
    expect(firstPhase({ max_iterations: 1 })).not.toEqual(firstPhase());
  }, 60_000);
});

test('connectedParts splits a community that another cuts in two', () => {
  const path = [0, 5, 2, 3, 4, 1];
  const links = range(5).map((step): Edge => [path[step], path[step + 1], 1]);
  const graph = graphOf({ nodeCount: 6, edges: links }, 'undirected');
  const { groups } = connectedParts(graph, Uint32Array.of(0, 0, 0, 1, 0, 0));
  expect([...groups]).toEqual([0, 1, 0, 2, 1, 0]);
});
