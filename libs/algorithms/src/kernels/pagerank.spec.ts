import { casesOf, valuesOf } from '../testing/dense.js';
import { graphOf, randomGraph, range } from '../testing/graphs.js';
import type { Edge } from '../testing/graphs.js';
import { runHere, TestPools } from '../testing/run.js';

const pools = new TestPools();
afterAll(() => pools.close());

/** One step of the random surfer, edge by edge. */
function surf(scores: number[], arcs: Edge[], damping: number, landings: number[]): number[] {
  const out = scores.map(() => 0);
  for (const [u, , weight] of arcs) out[u] += weight;
  const next = scores.map(() => 0);
  for (const [u, v, weight] of arcs) if (weight) next[v] += (damping * scores[u] * weight) / out[u];
  const jumping = scores.reduce((sum, score, u) => sum + score * (out[u] ? 1 - damping : 1), 0);
  for (const v of landings) next[v] += jumping / landings.length;
  return next;
}

const gap = (a: number[], b: number[]) => a.reduce((sum, x, u) => sum + Math.abs(x - b[u]), 0);

test('converged scores are the stationary distribution', async () => {
  for (const { nodeCount, arcs, graph } of casesOf()) {
    const outcome = await pools.run('pagerank', graph, { tolerance: 1e-13, max_iterations: 500 });
    const scores = valuesOf(outcome);
    expect(outcome.summary?.converged).toBe(true);
    expect(scores.reduce((sum, score) => sum + score, 0)).toBeCloseTo(Math.sign(nodeCount), 12);
    expect(gap(scores, surf(scores, arcs, 0.85, range(nodeCount)))).toBeLessThan(1e-12);
  }
});

test('with no tolerance it takes exactly the steps asked for, on several threads', async () => {
  for (const { nodeCount, arcs, graph } of casesOf([randomGraph(40_000, 90_000, 1)])) {
    const given = { damping_factor: 0.6, max_iterations: 2, tolerance: 0 };
    const outcome = await pools.run('pagerank', graph, given);
    const step = (scores: number[]) => surf(scores, arcs, 0.6, range(nodeCount));
    const expected = step(step(Array(nodeCount).fill(1 / nodeCount)));
    expect(outcome.summary).toEqual({ iterations: 2, converged: false });
    expect(gap(valuesOf(outcome), expected)).toBeLessThan(1e-11);
  }
});

test('personalised jumps land only on the sources, each counted once', () => {
  for (const { arcs, graph } of casesOf().filter(({ nodeCount }) => nodeCount > 2)) {
    const given = { source_ids: [2, 0, 2], tolerance: 1e-13, max_iterations: 500 };
    const scores = valuesOf(runHere('pagerank', graph, given));
    expect(gap(scores, surf(scores, arcs, 0.85, [0, 2]))).toBeLessThan(1e-12);
  }
});

test('personalised jumps find their sources among many nodes', async () => {
  for (const { arcs, graph } of casesOf([randomGraph(5000, 9000, 2)])) {
    const given = { source_ids: [4999, 7], max_iterations: 1, tolerance: 0 };
    const scores = valuesOf(await pools.run('pagerank', graph, given));
    expect(gap(scores, surf(Array(5000).fill(1 / 5000), arcs, 0.85, [7, 4999]))).toBeLessThan(
      1e-12,
    );
  }
});

test('a node whose edges all weigh nothing counts as having none', () => {
  const edges: Edge[] = [
    [0, 1, 0],
    [1, 2, 3],
  ];
  const scores = valuesOf(runHere('pagerank', graphOf({ nodeCount: 3, edges }, 'natural', true)));
  expect(gap(scores, surf(scores, edges, 0.85, range(3)))).toBeLessThan(1e-7);
});
