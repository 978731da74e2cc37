import { Random } from '../random.js';
import { casesOf, valuesOf } from '../testing/dense.js';
import { graphOf, gridGraph, randomGraph, range, smallGraphs } from '../testing/graphs.js';
import type { Edge, TestGraph } from '../testing/graphs.js';
import { labelWeights } from '../testing/label-weights.js';
import { runHere, TestPools } from '../testing/run.js';

const pools = new TestPools();
afterAll(() => pools.close());

const cases = casesOf([...smallGraphs(30), randomGraph(3000, 9000, 1)]);
const grid = graphOf(gridGraph(30), 'undirected');

/** Groups of 30 consecutive nodes: 3 in 5 pairs are linked inside, and few edges cross. */
function planted(groups: number): TestGraph {
  const random = new Random(1);
  const nodeCount = 30 * groups;
  const inside = range(nodeCount).flatMap((u) =>
    range(u % 30)
      .filter(() => random.next() < 0.6)
      .map((back): Edge => [u, u - back - 1, 1]),
  );
  const across = range(3 * groups).map((): Edge => [
    random.below(nodeCount),
    random.below(nodeCount),
    1,
  ]);
  return { nodeCount, edges: [...inside, ...across] };
}

function modularityOf(labels: number[], edges: Edge[], resolution = 1): number {
  const total = edges.reduce((sum, [, , weight]) => sum + weight, 0);
  const shares = labels.map(() => 0);
  let inside = 0;
  for (const [u, v, weight] of edges) {
    shares[labels[u]] += weight / total / 2;
    shares[labels[v]] += weight / total / 2;
    if (labels[u] === labels[v]) inside += weight / total;
  }
  return shares.reduce((sum, share) => sum - resolution * share ** 2, inside);
}

describe.each(['louvain', 'leiden', 'label_propagation'])('%s', (name) => {
  test('finds planted groups', async () => {
    const outcome = await pools.run(name, graphOf(planted(40)));
    expect(valuesOf(outcome)).toEqual(range(1200).map((u) => Math.floor(u / 30)));
    expect(outcome.summary?.communities).toBe(40);
  });

  test('follows the heavy edges of a ring', () => {
    const edges = range(8).map((u): Edge => [u, (u + 1) % 8, u % 2 ? 50 : u / 2]);
    const graph = graphOf({ nodeCount: 8, edges }, 'natural', true);
    expect(valuesOf(runHere(name, graph))).toEqual([0, 1, 1, 2, 2, 3, 3, 0]);
  });

  test('gives one answer in every orientation', () => {
    const answers = casesOf([randomGraph(300, 900, 4)])
      .filter(({ graph }) => graph.weights)
      .map(({ graph }) => valuesOf(runHere(name, graph)));
    expect(answers.slice(1)).toEqual([answers[0], answers[0]]);
  });

  test.each([{ seed: 1 }, { max_iterations: 1 }])('heeds %j', (given) => {
    expect(valuesOf(runHere(name, grid, given))).not.toEqual(valuesOf(runHere(name, grid)));
  });
});

describe.each(['louvain', 'leiden'])('%s', (name) => {
  test.each([1, 0.4])('reports its modularity at resolution %d', async (resolution) => {
    for (const { nodeCount, edges, graph } of cases) {
      const outcome = await pools.run(name, graph, { resolution });
      const labels = valuesOf(outcome);
      const modularity = modularityOf(labels, edges, resolution);
      expect([...new Set(labels)]).toEqual(range(Number(outcome.summary?.communities)));
      expect(outcome.summary?.modularity).toBeCloseTo(modularity, 10);
      expect(modularity).toBeGreaterThan(modularityOf(range(nodeCount), edges, resolution) - 1e-12);
    }
  });

  test('comes within 2% of a tiling of a large grid', async () => {
    const drawn = gridGraph(150);
    const outcome = await pools.run(name, graphOf(drawn));
    const tiles = range(150 ** 2).map(
      (u) => 6 * Math.floor(u / 150 / 25) + Math.floor((u % 150) / 25),
    );
    const modularity = modularityOf(valuesOf(outcome), drawn.edges);
    expect(modularity).toBeGreaterThan(0.98 * modularityOf(tiles, drawn.edges));
    expect(outcome.summary?.modularity).toBeCloseTo(modularity, 10);
  });

  test('leaves no two communities that would be better as one', () => {
    for (const { edges, graph } of casesOf()) {
      const labels = valuesOf(runHere(name, graph));
      const merged = edges.map(([u, v]) => labels.map((c) => (c === labels[u] ? labels[v] : c)));
      const best = Math.max(...merged.map((other) => modularityOf(other, edges)));
      expect(best).toBeLessThan(modularityOf(labels, edges) + 1e-12);
    }
  });

  test('finds more communities at a higher resolution, or in one phase', () => {
    const count = (given = {}) => Number(runHere(name, grid, given).summary?.communities);
    expect(count({ resolution: 5 })).toBeGreaterThan(count());
    expect(count({ max_phases: 1 })).toBeGreaterThan(count());
  });
});

test('each community of leiden is connected', () => {
  for (const { edges, graph } of cases) {
    const labels = valuesOf(runHere('leiden', graph));
    const within = edges.filter(([u, v]) => labels[u] === labels[v]);
    const pieces = runHere('wcc', graphOf({ nodeCount: labels.length, edges: within }));
    expect(valuesOf(pieces)).toEqual(labels);
  }
});

test('label propagation ends with each node holding a heaviest label around it', async () => {
  for (const { nodeCount, edges, graph } of cases) {
    const outcome = await pools.run('label_propagation', graph);
    const { own, heaviest } = labelWeights(edges, valuesOf(outcome));
    expect(outcome.summary?.converged).toBe(true);
    expect(own).toHaveLength(nodeCount);
    expect(own).toEqual(heaviest);
  }
});
