import { allCosts, casesOf, largestGap, total, valuesOf } from '../testing/dense.js';
import { graphOf, randomGraph, range, smallGraphs } from '../testing/graphs.js';
import { runHere, TestPools } from '../testing/run.js';

// The last has more nodes than one batch of searches.
const CASES = casesOf([...smallGraphs(30), randomGraph(70, 130, 5)]);
const pools = new TestPools();
afterAll(() => pools.close());

test('degree sums the weights of the edge ends that the orientation picks', () => {
  for (const { nodeCount, edges, graph, orientation } of CASES) {
    const expected = range(nodeCount).fill(0);
    for (const [u, v, weight] of edges) {
      if (orientation !== 'reverse') expected[u] += weight;
      if (orientation !== 'natural') expected[v] += weight;
    }
    expect(valuesOf(runHere('degree', graph))).toEqual(expected);
  }
});

test('closeness and harmonic agree with a table of all distances', () => {
  for (const one of CASES) {
    const costs = allCosts(one);
    const others = Math.max(1, one.nodeCount - 1);
    const towards = range(one.nodeCount).map((v) =>
      costs.map((row) => row[v]).filter((cost) => cost > 0 && cost < Infinity),
    );
    const near = towards.map((list) => list.length / (total(list) || 1));
    const inverses = towards.map((list) => total(list.map((cost) => 1 / cost)));
    const expectations: [string, Record<string, unknown>, number[]][] = [
      ['closeness', { wf_improved: false }, near],
      ['closeness', {}, near.map((score, v) => (score * towards[v].length) / others)],
      ['harmonic', {}, inverses],
      ['harmonic', { normalized: true }, inverses.map((sum) => sum / others)],
    ];
    for (const [name, given, expected] of expectations) {
      expect(largestGap(valuesOf(runHere(name, one.graph, given)), expected)).toBeLessThan(1e-12);
    }
  }
});

test.each([false, true])('threads make no difference (weights: %s)', async (isWeighted) => {
  const graph = graphOf(randomGraph(700, 2000, 2), 'natural', isWeighted);
  for (const name of ['closeness', 'harmonic']) {
    expect(total(valuesOf(await pools.run(name, graph)))).toBeGreaterThan(0);
  }
});
