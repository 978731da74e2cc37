import { Random } from '../random.js';
import { casesOf, valuesOf } from '../testing/dense.js';
import { graphOf, gridGraph, randomGraph, range } from '../testing/graphs.js';
import type { Edge } from '../testing/graphs.js';
import { labelWeights } from '../testing/label-weights.js';
import { runHere, TestPools } from '../testing/run.js';

const pools = new TestPools();
afterAll(() => pools.close());

// From 17 blocks of 1,024 nodes, some run side by side.
const MANY = 20_000;

test('blocks that run side by side settle with each node holding a heaviest label', async () => {
  const cases = casesOf([randomGraph(MANY, 2 * MANY, 1)]);
  for (const { edges, graph } of cases.filter(({ orientation }) => orientation === 'natural')) {
    const outcome = await pools.run('label_propagation', graph);
    const { own, heaviest } = labelWeights(edges, valuesOf(outcome));
    expect(outcome.summary?.converged).toBe(true);
    expect(own).toEqual(heaviest);
  }
});

test('pairs that span two blocks do not swap labels for ever', async () => {
  const edges = range(MANY).map((u): Edge => [u, u + MANY, 1]);
  const outcome = await pools.run('label_propagation', graphOf({ nodeCount: 2 * MANY, edges }));
  expect(outcome.summary).toMatchObject({ communities: MANY, converged: true });
});

test('most streets of a grid end up inside a community', () => {
  const drawn = gridGraph(150);
  const labels = valuesOf(runHere('label_propagation', graphOf(drawn)));
  const inside = drawn.edges.filter(([u, v]) => labels[u] === labels[v]);
  expect(inside.length / drawn.edges.length).toBeGreaterThan(0.55);
  expect(new Set(labels).size).toBeGreaterThan(1000);
});

test('no label floods groups that have half of their edges outside', () => {
  const [groups, size] = [50, 100];
  const nodeCount = groups * size;
  const random = new Random(1);
  const edges = range(16 * nodeCount).map((index): Edge => {
    const u = index % nodeCount;
    const isInside = random.next() < 0.5;
    return [u, isInside ? (u % groups) + groups * random.below(size) : random.below(nodeCount), 1];
  });
  const { summary } = runHere('label_propagation', graphOf({ nodeCount, edges }));
  expect(summary?.communities).toBeGreaterThan(0.8 * groups);
});
