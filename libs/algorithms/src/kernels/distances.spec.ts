import { allCosts, casesOf, valuesOf } from '../testing/dense.js';
import { chain, graphOf, orient, randomGraph, smallGraphs } from '../testing/graphs.js';
import type { Edge } from '../testing/graphs.js';
import { runHere, TestPools } from '../testing/run.js';

const pools = new TestPools();
afterAll(() => pools.close());

const asHops = (arcs: Edge[]) => arcs.map(([u, v]): Edge => [u, v, 1]);
const cases = casesOf([...smallGraphs(30).slice(1), randomGraph(45, 250, 1)]);

describe.each([
  ['bfs', false],
  ['sssp', true],
])('%s', (name, isWeighted) => {
  test('gives the least distance, or NaN without a path', async () => {
    for (const one of cases) {
      const { nodeCount, arcs, graph } = one;
      const source = nodeCount >> 2;
      const expected = allCosts({ ...one, arcs: isWeighted ? arcs : asHops(arcs) })[source];
      const outcome = await pools.run(name, graph, { source_id: source });
      expect(valuesOf(outcome)).toEqual(expected.map((cost) => (cost < Infinity ? cost : NaN)));
      expect(outcome.summary).toEqual({ reached: expected.filter(Number.isFinite).length });
    }
  });

  test('follows a chain of a million nodes', async () => {
    const { values } = await pools.run(name, chain(1_000_000), { source_id: 0 });
    expect(values?.at(-1)).toBe(999_999);
  });
});

test('sssp crosses a cycle of edges that cost nothing', () => {
  const edges: Edge[] = [
    [0, 1, 0],
    [1, 0, 0],
    [1, 2, 2],
  ];
  const graph = graphOf({ nodeCount: 3, edges }, 'natural', true);
  expect(valuesOf(runHere('sssp', graph, { source_id: 0 }))).toEqual([0, 0, 2]);
});

test('a shortest path follows edges either way and has the fewest hops, or is too long', async () => {
  for (const [index, one] of cases.entries()) {
    const { nodeCount, edges, graph } = one;
    const [source_id, target_id, max_depth] = [index % nodeCount, nodeCount - 1, 1 + (index % 4)];
    const hops = allCosts({ ...one, arcs: asHops(orient(edges, 'undirected')) });
    const { path } = await pools.run('shortest_path', graph, { source_id, target_id, max_depth });
    expect(path !== undefined).toBe(hops[source_id][target_id] <= max_depth);
    if (!path) continue;
    expect([path[0], path.at(-1)]).toEqual([source_id, target_id]);
    const steps = [...path].slice(1).map((v, step) => hops[path[step]][v]);
    expect(steps).toEqual(Array(hops[source_id][target_id]).fill(1));
  }
});
