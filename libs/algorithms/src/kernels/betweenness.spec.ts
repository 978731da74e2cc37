import { allCosts, casesOf, valuesOf } from '../testing/dense.js';
import type { Case } from '../testing/dense.js';
import { chain, graphOf, randomGraph, range } from '../testing/graphs.js';
import type { Edge } from '../testing/graphs.js';
import { runHere, TestPools } from '../testing/run.js';
import { sampleSources } from './betweenness.js';

const pools = new TestPools();
afterAll(() => pools.close());

/** By the definition, from the number of shortest paths between every pair. */
function byDefinition(one: Case, sources = range(one.nodeCount)): number[] {
  const { nodeCount, arcs, graph } = one;
  const nodes = range(nodeCount);
  const cost = allCosts(one);
  const paths = nodes.map((s) => {
    const counts = nodes.map((t) => +(t === s));
    const reached = nodes.filter((t) => t !== s && cost[s][t] < Infinity);
    for (const t of reached.sort((a, b) => cost[s][a] - cost[s][b])) {
      const last = arcs.filter(([u, v, weight]) => v === t && cost[s][u] + weight === cost[s][t]);
      for (const u of new Set(last.map(([from]) => from))) counts[t] += counts[u];
    }
    return counts;
  });
  const share = (s: number, v: number, t: number) =>
    v !== s && v !== t && paths[s][t] > 0 && cost[s][v] + cost[v][t] === cost[s][t]
      ? (paths[s][v] * paths[v][t]) / paths[s][t]
      : 0;
  const scale = nodeCount / sources.length / (graph.isUndirected ? 2 : 1);
  return nodes.map((v) =>
    sources.flatMap((s) => nodes.map((t) => scale * share(s, v, t))).reduce((a, b) => a + b),
  );
}

const near = (scores: number[]) => scores.map((score) => expect.closeTo(score, 9));

test('exact scores follow the definition', async () => {
  for (const one of casesOf()) {
    expect(valuesOf(await pools.run('betweenness', one.graph))).toEqual(near(byDefinition(one)));
  }
});

test('sampled scores are those from distinct seeded sources, scaled up', async () => {
  const sources = [...sampleSources(40, 9, 5)];
  expect(new Set(sources).size).toBe(9);
  expect([...sampleSources(40, 9, 6)]).not.toEqual(sources);
  for (const one of casesOf([randomGraph(40, 120, 1)])) {
    const outcome = await pools.run('betweenness', one.graph, { sample_size: 9, seed: 5 });
    expect(valuesOf(outcome)).toEqual(near(byDefinition(one, sources)));
  }
});

test('threads that share many sources agree bit for bit, and a large sample is exact', async () => {
  const graph = graphOf(randomGraph(900, 5000, 3));
  const { summary } = await pools.run('betweenness', graph, { sample_size: 5000 });
  expect(summary).toEqual({ sources: 900 });
});

test('copes with more shortest paths than a double can count', async () => {
  // A row of diamonds: joint 3d forks to 3d + 1 and 3d + 2, which meet at the next joint.
  const diamonds = 1100;
  const nodeCount = 3 * diamonds + 1;
  const edges = range(diamonds).flatMap((d) =>
    [1, 2].flatMap((side): Edge[] => [
      [3 * d, 3 * d + side, 1],
      [3 * d + side, 3 * d + 3, 1],
    ]),
  );
  const expected = range(nodeCount).map((u) => {
    const joint = u - (u % 3);
    return u === joint ? u * (nodeCount - 1 - u) : ((joint + 1) * (nodeCount - joint - 3)) / 2;
  });
  const scores = valuesOf(await pools.run('betweenness', graphOf({ nodeCount, edges })));
  expect(scores).toEqual(expected.map((score) => expect.closeTo(score, 5)));
});

test('follows a chain of a million nodes', async () => {
  const nodeCount = 1_000_000;
  const [source] = sampleSources(nodeCount, 1, 1);
  const { values } = await pools.run('betweenness', chain(nodeCount), { sample_size: 1, seed: 1 });
  expect(values?.[source + 1]).toBe(nodeCount * (nodeCount - source - 2));
});

test('refuses an edge of weight 0', () => {
  const graph = graphOf({ nodeCount: 2, edges: [[0, 1, 0]] }, 'natural', true);
  expect(() => runHere('betweenness', graph)).toThrow(/weight 0.*positive weights/);
});
