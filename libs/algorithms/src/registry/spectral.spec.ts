import { casesOf, largestGap, total, valuesOf } from '../testing/dense.js';
import type { Case } from '../testing/dense.js';
import { chain, graphOf, randomGraph, range } from '../testing/graphs.js';
import { runHere, TestPools } from '../testing/run.js';

const CASES = casesOf();
const pools = new TestPools();
afterAll(() => pools.close());

/** What each node gets along its in-edges. Scores are checked by the equation that defines them. */
function received({ nodeCount, arcs }: Case, sent: number[]): number[] {
  const sums = range(nodeCount).fill(0);
  for (const [u, v, weight] of arcs) sums[v] += weight * sent[u];
  return sums;
}

function reversed(one: Case): Case {
  return { ...one, arcs: one.arcs.map(([u, v, weight]) => [v, u, weight]) };
}

function summingTo1(values: number[]): number[] {
  return values.map((value) => value / (total(values) || 1));
}

test('article_rank meets its equation', () => {
  for (const one of CASES.filter(({ arcs }) => arcs.length > 0)) {
    const scores = valuesOf(runHere('article_rank', one.graph, { damping_factor: 0.7 }));
    const degrees = received(reversed(one), range(one.nodeCount).fill(1));
    const average = total(degrees) / one.nodeCount;
    const shares = scores.map((score, u) => score / (degrees[u] + average));
    const expected = received(one, shares).map((sum) => 0.3 + 0.7 * sum);
    expect(largestGap(scores, expected)).toBeLessThan(1e-7);
  }
});

test('eigenvector is a non-negative eigenvector of length 1', () => {
  const runs = CASES.filter(({ nodeCount }) => nodeCount > 0)
    .map((one) => ({ one, outcome: runHere('eigenvector', one.graph) }))
    .filter(({ outcome }) => outcome.summary?.converged);
  expect(runs.length).toBeGreaterThan(CASES.length / 2);
  for (const { one, outcome } of runs) {
    const scores = valuesOf(outcome);
    const image = received(one, scores);
    const scaled = scores.map((score) => score * Math.hypot(...image));
    expect(Math.hypot(...scores)).toBeCloseTo(1, 12);
    expect(Math.min(...scores)).toBeGreaterThanOrEqual(0);
    expect(largestGap(image, scaled)).toBeLessThan(1e-6);
  }
});

test('katz meets its equation, and is scaled unless told not to', () => {
  const given = { alpha: 0.01, beta: 2 };
  for (const one of CASES) {
    const raw = valuesOf(runHere('katz', one.graph, { ...given, normalized: false }));
    const expected = received(one, raw).map((sum) => 0.01 * sum + 2);
    expect(largestGap(raw, expected)).toBeLessThan(1e-7);
    const scaled = raw.map((score) => score / Math.hypot(...raw));
    expect(largestGap(valuesOf(runHere('katz', one.graph, given)), scaled)).toBeLessThan(1e-12);
  }
});

test.each([1.01, 500])('katz refuses alpha %d, at which the sum has no bound', (alpha) => {
  expect(() => runHere('katz', chain(2, 'undirected'), { alpha })).toThrow(/Lower alpha/);
});

test('hits gives hubs and authorities that are the sums of each other', () => {
  for (const one of CASES) {
    const given = { max_iterations: 100_000 };
    const hubs = valuesOf(runHere('hits', one.graph, { ...given, score: 'hub' }));
    const authorities = valuesOf(runHere('hits', one.graph, given));
    expect(total(hubs)).toBeCloseTo(one.arcs.length > 0 ? 1 : 0, 12);
    expect(largestGap(authorities, summingTo1(received(one, hubs)))).toBeLessThan(1e-6);
    expect(largestGap(hubs, summingTo1(received(reversed(one), authorities)))).toBeLessThan(1e-6);
  }
});

describe.each([
  ['article_rank', {}],
  ['eigenvector', {}],
  ['katz', { alpha: 0.001 }],
  ['hits', {}],
])('%s', (name, given) => {
  test('takes every step at tolerance 0, alike on 1 and 4 threads', async () => {
    const graph = graphOf(randomGraph(10_000, 40_000, 1), 'natural', true);
    const { summary } = await pools.run(name, graph, { ...given, max_iterations: 7, tolerance: 0 });
    expect(summary).toEqual({ iterations: 7, converged: false });
  });
});
