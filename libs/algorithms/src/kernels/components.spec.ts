import { allCosts, casesOf, valuesOf } from '../testing/dense.js';
import { chain, orient, randomGraph, smallGraphs } from '../testing/graphs.js';
import type { Case } from '../testing/dense.js';
import { runHere, TestPools } from '../testing/run.js';

const pools = new TestPools();
afterAll(() => pools.close());

/** The sets of nodes that can all reach each other, numbered by first node. */
function mutuallyReachable(one: Case): number[] {
  const hops = allCosts(one);
  const firsts = hops.map((row, u) => row.findIndex((out, v) => out + hops[v][u] < Infinity));
  const distinct = [...new Set(firsts)];
  return firsts.map((first) => distinct.indexOf(first));
}

const cases = casesOf([...smallGraphs(30), randomGraph(40, 70, 1), randomGraph(40, 55, 2)]);

describe.each([
  ['wcc', 'undirected', 1],
  ['scc', 'natural', 1_000_000],
  ['scc_kosaraju', 'natural', 1_000_000],
] as const)('%s', (name, followed, componentsOfChain) => {
  test('groups the nodes that reach each other, numbered by first node', async () => {
    for (const one of cases) {
      const expected = mutuallyReachable({ ...one, arcs: orient(one.arcs, followed) });
      const outcome = await pools.run(name, one.graph);
      expect(valuesOf(outcome)).toEqual(expected);
      expect(outcome.summary).toEqual({ components: new Set(expected).size });
    }
  });

  test('follows a chain of a million nodes', async () => {
    const { summary } = await pools.run(name, chain(1_000_000));
    expect(summary).toEqual({ components: componentsOfChain });
    expect(runHere(name, chain(1000, 'undirected')).summary).toEqual({ components: 1 });
  });
});
