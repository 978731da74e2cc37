// Every run here is made on 1 and on 4 threads, which must agree.
import type { NodeProperty } from '../algorithm.js';
import { sampleSources } from '../kernels/betweenness.js';
import { Random } from '../random.js';
import { casesOf, columnOf, largestGap, total, valuesOf } from '../testing/dense.js';
import type { Case } from '../testing/dense.js';
import { graphOf, range, smallGraphs } from '../testing/graphs.js';
import { TestPools } from '../testing/run.js';

const CASES = casesOf(smallGraphs(12));
const pools = new TestPools();
afterAll(() => pools.close());

/** `[u][v]` is the summed weight of the edges from u to v. */
function matrixOf({ nodeCount, arcs }: Case): number[][] {
  const matrix = range(nodeCount).map(() => range(nodeCount).fill(0));
  for (const [u, v, weight] of arcs) matrix[u][v] += weight;
  return matrix;
}

/** Gauss and Jordan's elimination. Each row ends with its right-hand side. */
function solve(rows: number[][]): number[] {
  for (const [index, pivot] of rows.entries()) {
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = row[index] / pivot[index];
      pivot.forEach((value, column) => (row[column] -= factor * value));
    }
  }
  return rows.map((row, index) => row[rows.length] / row[index]);
}

test('article_rank is the solution of its linear system', async () => {
  for (const one of CASES) {
    const nodes = range(one.nodeCount);
    const matrix = matrixOf(one);
    const degrees = matrix.map(total);
    const average = total(degrees) / one.nodeCount;
    const share = (u: number, v: number) => matrix[u][v] && matrix[u][v] / (degrees[u] + average);
    const system = nodes.map((v) => [...nodes.map((u) => +(u === v) - 0.85 * share(u, v)), 0.15]);
    const scores = valuesOf(await pools.run('article_rank', one.graph));
    expect(largestGap(scores, solve(system))).toBeLessThan(1e-7);
  }
});

test('random_walk takes each step as often as its share of the weight', async () => {
  for (const one of CASES) {
    const matrix = matrixOf(one);
    const taken = matrix.map((row) => row.map(() => 0));
    const given = { walk_length: 4, walks_per_node: 500 };
    for (const walk of columnOf<number[]>(
      await pools.run('random_walk', one.graph, given),
      'path',
    )) {
      walk.slice(1).forEach((v, step) => taken[walk[step]][v]++);
    }
    const strays = matrix.flatMap((weights, u) =>
      weights.filter((weight, v) => {
        const [chance, steps] = [weight && weight / total(weights), total(taken[u])];
        const deviation = Math.sqrt(steps * chance * (1 - chance));
        return Math.abs(taken[u][v] - steps * chance) > 5 * deviation;
      }),
    );
    expect(strays).toEqual([]);
    expect(taken.map((row) => total(row) >= 500)).toEqual(matrix.map((row) => total(row) > 0));
  }
});

test('betweenness from one sampled source is the exact score on average', async () => {
  // A sample of one is some node's whole contribution, so the distinct samples add up to all.
  for (const { nodeCount, graph } of CASES.filter((one) => one.nodeCount <= 8)) {
    const seedFor = new Map(range(200).map((seed) => [sampleSources(nodeCount, 1, seed)[0], seed]));
    seedFor.delete(undefined);
    expect(seedFor.size).toBe(nodeCount);
    const mean = range(nodeCount).fill(0);
    for (const seed of seedFor.values()) {
      const scores = valuesOf(await pools.run('betweenness', graph, { sample_size: 1, seed }));
      scores.forEach((score, u) => (mean[u] += score / nodeCount));
    }
    expect(largestGap(mean, valuesOf(await pools.run('betweenness', graph)))).toBeLessThan(1e-9);
  }
});

describe('community_profile', () => {
  /** One value in ten is NULL. */
  function drawn(name: string, nodeCount: number, kinds: number, random: Random): NodeProperty {
    const draw = () => (random.below(10) === 0 ? NaN : random.below(kinds));
    const values = Float64Array.from(range(nodeCount), draw);
    return { name, values, categories: range(kinds).map(String) };
  }

  /** The root of Pearson's chi-squared, for each 2 × 2 table that leans towards its group. */
  function expectedScores(grouping: NodeProperty, property: NodeProperty): [string, unknown][] {
    const grouped = range(grouping.values.length).filter((u) => !Number.isNaN(grouping.values[u]));
    return grouping.categories.flatMap((group) =>
      property.categories.flatMap((value): [string, unknown][] => {
        const cells = [0, 0, 0, 0];
        for (const u of grouped) {
          cells[2 * +(grouping.values[u] !== +group) + +(property.values[u] !== +value)]++;
        }
        const [a, b, c, d] = cells;
        if (a * d <= b * c) return [];
        const margins = (a + b) * (c + d) * (a + c) * (b + d);
        const z = Math.sqrt((grouped.length * (a * d - b * c) ** 2) / margins);
        return [[`${group} ${property.name} ${value}`, expect.closeTo(z, 10)]];
      }),
    );
  }

  test.each([0, 1, 5, 40, 300, 2000])('has the z-scores of %d random nodes', async (nodeCount) => {
    const random = new Random(nodeCount);
    const team = drawn('team', nodeCount, 4, random);
    const described = [drawn('city', nodeCount, 7, random), drawn('kind', nodeCount, 2, random)];
    const outcome = await pools.run(
      'community_profile',
      graphOf({ nodeCount, edges: [] }),
      { community_property: 'team', properties: ['city', 'kind'], top: 100, min_count: 1 },
      { properties: { community_property: [team], properties: described } },
    );
    const [groups, names, values] = ['community', 'property', 'value'].map((name) =>
      columnOf<string>(outcome, name),
    );
    const found = columnOf<number>(outcome, 'z_score').map((z, row) => [
      `${groups[row]} ${names[row]} ${values[row]}`,
      z,
    ]);
    const expected = described.flatMap((property) => expectedScores(team, property));
    expect(Object.fromEntries(found)).toEqual(Object.fromEntries(expected));
    expect(found).toHaveLength(expected.length);
  });
});
