import { casesOf, valuesOf } from '../testing/dense.js';
import { chain, randomGraph, range, smallGraphs } from '../testing/graphs.js';
import type { Edge } from '../testing/graphs.js';
import { TestPools } from '../testing/run.js';

const pools = new TestPools();
afterAll(() => pools.close());

const cases = casesOf([
  ...smallGraphs(30),
  randomGraph(40, 600, 1),
  randomGraph(2200, 6000, 2),
  randomGraph(2200, 9000, 3),
]);

function neighbourSets(nodeCount: number, edges: Edge[]): Set<number>[] {
  const sets = range(nodeCount).map(() => new Set<number>());
  for (const [u, v] of edges.filter(([a, b]) => a !== b)) {
    sets[u].add(v);
    sets[v].add(u);
  }
  return sets;
}

function countOrderedPairs(nodes: Set<number>, holds: (v: number, w: number) => boolean): number {
  let count = 0;
  for (const v of nodes) for (const w of nodes) if (v !== w && holds(v, w)) count++;
  return count;
}

/** By the definition: the k-core is what is left after dropping nodes with under k neighbours. */
function coresByDefinition(neighbours: Set<number>[]): number[] {
  const cores = neighbours.map(() => 0);
  const left = new Set(neighbours.keys());
  for (let k = 1; left.size > 0; k++) {
    for (let before = -1; before !== left.size;) {
      before = left.size;
      for (const u of left) {
        if ([...neighbours[u]].filter((v) => left.has(v)).length < k) left.delete(u);
      }
    }
    for (const u of left) cores[u] = k;
  }
  return cores;
}

test('kcore gives the deepest core that holds each node', async () => {
  for (const { nodeCount, edges, graph } of cases) {
    const expected = coresByDefinition(neighbourSets(nodeCount, edges));
    const outcome = await pools.run('kcore', graph);
    expect(valuesOf(outcome)).toEqual(expected);
    expect(outcome.summary).toEqual({ max_k: Math.max(0, ...expected) });
  }
});

test('kcore peels a chain of a million nodes', async () => {
  expect((await pools.run('kcore', chain(1_000_000))).summary).toEqual({ max_k: 1 });
});

test('triangle_count counts the linked pairs of neighbours', async () => {
  for (const { nodeCount, edges, graph } of cases) {
    const sets = neighbourSets(nodeCount, edges);
    const expected = sets.map((set) => countOrderedPairs(set, (v, w) => sets[v].has(w)) / 2);
    const outcome = await pools.run('triangle_count', graph);
    expect(valuesOf(outcome)).toEqual(expected);
    expect(outcome.summary).toEqual({ triangles: expected.reduce((a, b) => a + b, 0) / 3 });
  }
});

test('local clustering is the share of directed edges among neighbours that exist', async () => {
  for (const { nodeCount, arcs, graph } of cases) {
    const present = new Set(arcs.map(([u, v]) => u * nodeCount + v));
    const expected = neighbourSets(nodeCount, arcs).map((set) => {
      const links = countOrderedPairs(set, (v, w) => present.has(v * nodeCount + w));
      return set.size < 2 ? 0 : links / (set.size * (set.size - 1));
    });
    expect(valuesOf(await pools.run('local_clustering_coefficient', graph))).toEqual(expected);
  }
});
