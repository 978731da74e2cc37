import type { NodeProperty } from '../algorithm.js';
import { Random } from '../random.js';
import { casesOf, columnOf, total, valuesOf } from '../testing/dense.js';
import { chain, graphOf, randomGraph, range } from '../testing/graphs.js';
import { runHere, TestPools } from '../testing/run.js';

const CASES = casesOf();
const pools = new TestPools();
afterAll(() => pools.close());

/** One letter for each node; a dot is NULL. */
function lettered(name: string, letters: string): NodeProperty {
  const categories = [...new Set(letters.replaceAll('.', ''))].sort();
  const values = Float64Array.from(letters, (it) => (it === '.' ? NaN : categories.indexOf(it)));
  return { name, values, categories };
}

function shuffled(nodeCount: number): Uint32Array {
  return new Random(3).shuffle(Uint32Array.from(range(nodeCount)));
}

describe('cdlp', () => {
  test('takes the commonest label at each step, and the smallest on a tie', () => {
    for (const { nodeCount, edges, graph } of CASES) {
      const keyOrder = shuffled(nodeCount);
      // Out-neighbours and in-neighbours, whatever the orientation; a self-loop is among both.
      const heard = [...edges.map(([u, v]) => [u, v]), ...edges.map(([u, v]) => [v, u])];
      let labels = [...keyOrder];
      for (let step = 0; step < 3; step++) {
        labels = labels.map((own, node, before) => {
          const votes = heard.filter(([u]) => u === node).map(([, v]) => before[v]);
          const count = (label: number) => votes.filter((vote) => vote === label).length;
          return votes.toSorted((a, b) => count(b) - count(a) || a - b)[0] ?? own;
        });
      }
      const outcome = runHere('cdlp', graph, { max_iterations: 3 }, { keyOrder });
      expect(valuesOf(outcome)).toEqual(labels);
      expect(outcome.summary?.communities).toBe(new Set(labels).size);
    }
  });

  test('is the same on 1 and 4 threads', async () => {
    const graph = graphOf(randomGraph(10_000, 30_000, 4));
    const { summary } = await pools.run('cdlp', graph, {}, { keyOrder: shuffled(10_000) });
    expect(summary?.communities).toBeLessThan(10_000);
  });
});

describe('modularity', () => {
  const given = { community_property: 'team', resolution: 1.5 };
  const teams = (letters: string) => ({
    properties: { community_property: [lettered('team', letters)] },
  });

  test('is the sum over pairs of nodes in one group', () => {
    for (const { nodeCount, edges, graph } of CASES) {
      const nodes = range(nodeCount);
      const matrix = nodes.map(() => nodes.map(() => 0));
      for (const [u, v, weight] of edges) {
        matrix[u][v] += weight;
        matrix[v][u] += weight;
      }
      const degrees = matrix.map(total);
      const ends = total(degrees) || 1;
      const terms = nodes.flatMap((u) =>
        nodes
          .filter((v) => u % 3 === v % 3)
          .map((v) => matrix[u][v] - (1.5 * degrees[u] * degrees[v]) / ends),
      );
      const letters = nodes.map((u) => 'abc'[u % 3]).join('');
      const { summary } = runHere('modularity', graph, given, teams(letters));
      expect(summary?.modularity).toBeCloseTo(total(terms) / ends, 12);
    }
  });

  test('refuses a node without a group', () => {
    expect(() => runHere('modularity', chain(3), given, teams('a.b'))).toThrow('team is NULL on 1');
  });
});

describe('community_profile', () => {
  const properties = {
    community_property: [lettered('team', 'aaaabbbbbb.')],
    properties: [lettered('city', 'xxxyxyyy.zx'), lettered('kind', 'kkkkkkkkkkk')],
  };
  const profile = (given: object) => {
    const named = { community_property: 'team', properties: ['city', 'kind'], ...given };
    return runHere('community_profile', chain(11), named, { properties });
  };

  test('gives the shares, their ratio and the z-score of what stands out', () => {
    const outcome = profile({});
    const row = (index: number) => outcome.table?.map(({ values }) => values[index]);
    // The square of z is Pearson's chi-squared: n(ad - bc)² over the product of the margins.
    const [first, second] = [(10 * 14 ** 2) / 576, (10 * 6 ** 2) / 576].map((chiSquared) =>
      expect.closeTo(Math.sqrt(chiSquared), 12),
    );
    expect(columnOf(outcome, 'value')).toHaveLength(2);
    expect(row(0)).toEqual(['a', 4, 'city', 'x', 3, 3 / 4, 1 / 6, 4.5, first]);
    expect(row(1)).toEqual(['b', 6, 'city', 'y', 3, 3 / 6, 1 / 4, 2, second]);
  });

  test('min_count lets in rarer values, and top keeps the strongest', () => {
    expect(columnOf(profile({ min_count: 1 }), 'value')).toEqual(['x', 'z', 'y']);
    expect(columnOf(profile({ min_count: 1 }), 'ratio')).toEqual([4.5, null, 2]);
    expect(columnOf(profile({ min_count: 1, top: 1 }), 'value')).toEqual(['x', 'z']);
  });
});
