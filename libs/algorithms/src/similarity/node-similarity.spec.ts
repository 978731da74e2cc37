import { casesOf, total } from '../testing/dense.js';
import type { Case } from '../testing/dense.js';
import { chain, graphOf, randomGraph, range, smallGraphs } from '../testing/graphs.js';
import { bruteForce, pairsOf } from '../testing/pairs.js';
import { runHere, TestPools } from '../testing/run.js';

const CASES = casesOf(smallGraphs(20));
const pools = new TestPools();
afterAll(() => pools.close());

function rowsOf({ nodeCount, arcs, graph }: Case): number[][] {
  const rows = range(nodeCount).map(() => range(nodeCount).fill(0));
  for (const [u, v, weight] of arcs) rows[u][v] = graph.weights ? rows[u][v] + weight : 1;
  return rows;
}

const sumOf = (join: (x: number, y: number) => number) => (a: number[], b: number[]) =>
  total(a.map((x, index) => join(x, b[index])));
const [least, most, dot] = [Math.min, Math.max, (x, y) => x * y].map(sumOf);

// Weights are quarters, so the sums are exact and ties fall alike.
const FORMULAS = {
  jaccard: (a, b) => least(a, b) / most(a, b),
  overlap: (a, b) => least(a, b) / Math.min(total(a), total(b)),
  cosine: (a, b) => dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)),
};

describe.each(Object.entries(FORMULAS))('%s', (metric, formula) => {
  test.each([1, 3, 100])('equals brute force, with top_k %d', (top_k) => {
    for (const one of CASES) {
      const rows = rowsOf(one);
      expect(pairsOf(runHere('node_similarity', one.graph, { metric, top_k }))).toEqual(
        bruteForce(one.nodeCount, (u, v) => formula(rows[u], rows[v]), top_k),
      );
    }
  });
});

test('the cutoffs leave out low scores, and nodes at both ends of a pair', async () => {
  const [one] = casesOf([randomGraph(150, 900, 3)]);
  const rows = rowsOf(one);
  const isIn = rows.map((row) => row.filter(Boolean).length).map((size) => size >= 3 && size <= 9);
  const given = { degree_cutoff: 3, upper_degree_cutoff: 9, similarity_cutoff: 0.125 };
  const outcome = await pools.run('node_similarity', one.graph, given);
  const score = (u, v) => (isIn[u] && isIn[v] ? FORMULAS.jaccard(rows[u], rows[v]) : 0);
  const expected = bruteForce(150, score, 10).filter((pair) => pair[2] >= 0.125);
  expect(expected.length).toBeGreaterThan(100);
  expect(pairsOf(outcome)).toEqual(expected);
  expect(outcome.summary).toEqual({ nodes_compared: isIn.filter(Boolean).length });
});

test('an edge of weight 0 is no likeness', () => {
  const edges = [0, 1, 2].map((u): [number, number, number] => [u, 3, Math.min(u, 1)]);
  const graph = graphOf({ nodeCount: 4, edges }, 'natural', true);
  expect(pairsOf(runHere('node_similarity', graph))).toEqual([
    [1, 2, 1],
    [2, 1, 1],
  ]);
});

test('a graph with too many pairs to compare is no trouble', () => {
  const { pairs } = runHere('node_similarity', chain(200_000, 'undirected'));
  expect(pairs.scores).toHaveLength(2 * 199_998);
});

test('refuses degree cutoffs that cross, and weights whose squares overflow', () => {
  const crossed = { degree_cutoff: 3, upper_degree_cutoff: 2 };
  expect(() => runHere('node_similarity', chain(3), crossed)).toThrow('below degree_cutoff');
  const heavy = graphOf({ nodeCount: 2, edges: [[0, 1, 1e200]] }, 'natural', true);
  expect(() => runHere('node_similarity', heavy)).toThrow('Scale the weights');
});
