import { casesOf, columnOf, pathCost, total, valuesOf } from '../testing/dense.js';
import type { Case } from '../testing/dense.js';
import { chain, graphOf, orient, range } from '../testing/graphs.js';
import type { Edge } from '../testing/graphs.js';
import { runHere } from '../testing/run.js';

const CASES = casesOf();

function recursiveOrder({ nodeCount, arcs }: Case, maxDepth: number): number[] {
  const visits: number[] = [];
  function visit(node: number, depth: number): void {
    if (visits.includes(node) || depth > maxDepth) return;
    visits.push(node);
    const neighbours = arcs.filter(([u]) => u === node).map(([, v]) => v);
    for (const v of neighbours.sort((a, b) => a - b)) visit(v, depth + 1);
  }
  visit(0, 0);
  return range(nodeCount).map((node) => (visits.includes(node) ? visits.indexOf(node) : NaN));
}

/** Kruskal's method: keeps each edge, in the order given, that joins two trees. */
function forestOf(nodeCount: number, edges: Edge[]): Edge[] {
  let trees = range(nodeCount);
  return edges.filter(([u, v]) => {
    const [kept, absorbed] = [trees[u], trees[v]];
    trees = trees.map((tree) => (tree === absorbed ? kept : tree));
    return kept !== absorbed;
  });
}

test.each([null, 2])('dfs visits as a recursive search does (max_depth %s)', (depth) => {
  for (const one of CASES.filter(({ nodeCount }) => nodeCount > 0)) {
    const outcome = runHere('dfs', one.graph, { source_id: 0, max_depth: depth });
    expect(valuesOf(outcome)).toEqual(recursiveOrder(one, depth ?? Infinity));
  }
});

test.each([
  ['minimum', 1],
  ['maximum', -1],
])("the %s spanning forest weighs what Kruskal's does", (objective, sign) => {
  for (const { nodeCount, edges, graph } of CASES) {
    const expected = forestOf(
      nodeCount,
      edges.toSorted((a, b) => sign * (a[2] - b[2])),
    );
    const outcome = runHere('minimum_spanning_tree', graph, { objective });
    const [sources, targets, weights] = ['source', 'target', 'weight'].map((name) =>
      columnOf<number>(outcome, name),
    );
    const found = sources.map((u, row): Edge => [u, targets[row], weights[row]]);
    expect(orient(edges, 'undirected')).toEqual(expect.arrayContaining(found));
    expect(forestOf(nodeCount, found)).toHaveLength(expected.length);
    expect(outcome.summary).toEqual({
      total_weight: total(expected.map(([, , weight]) => weight)),
      edges: expected.length,
      trees: nodeCount - expected.length,
    });
  }
});

describe('random_walk', () => {
  test('follows edges from every node, and stops early only at a dead end', () => {
    for (const { nodeCount, arcs, graph } of CASES) {
      const outcome = runHere('random_walk', graph, { walk_length: 6, walks_per_node: 2 });
      const walks = columnOf<number[]>(outcome, 'path');
      expect(walks.map(([start]) => start)).toEqual(range(nodeCount).flatMap((u) => [u, u]));
      for (const walk of walks) {
        expect(pathCost(arcs, walk)).toBeLessThan(Infinity);
        expect(walk.length === 6 || arcs.every(([u]) => u !== walk.at(-1))).toBe(true);
      }
    }
  });

  test('steps in proportion to weight, and as the seed decides', () => {
    const edges: Edge[] = [
      [0, 1, 0],
      [0, 2, 1],
      [0, 3, 3],
    ];
    const graph = graphOf({ nodeCount: 4, edges }, 'natural', true);
    const ends = (seed?: number) => {
      const outcome = runHere('random_walk', graph, {
        source_ids: [0],
        walks_per_node: 8000,
        seed,
      });
      return columnOf<number[]>(outcome, 'path').map(([, end]) => end);
    };
    expect(ends()).not.toContain(1);
    expect(ends().filter((end) => end === 3).length / 8000).toBeCloseTo(0.75, 1);
    expect(ends()).toEqual(ends());
    expect(ends(1)).not.toEqual(ends());
  });

  test('refuses more steps than its limit', () => {
    const run = () => runHere('random_walk', chain(10), { walk_length: 1_000_000 });
    expect(run).toThrow('10000000 steps, over the limit of 5000000');
  });
});
