import type { Feature, Outcome } from '../algorithm.js';
import { Random } from '../random.js';
import { sharedFloat64, sharedUint32, sharedUint8 } from '../shared-arrays.js';
import { blobs, onFeatures, vectorsOf } from '../testing/blobs.js';
import { largestGap, total } from '../testing/dense.js';
import { range } from '../testing/graphs.js';
import { bruteForce, pairsOf } from '../testing/pairs.js';
import type { Pair } from '../testing/pairs.js';
import { randomVectors, rowsOf, vectorFeature } from '../testing/planted.js';
import { runHere, TestPools } from '../testing/run.js';

const pools = new TestPools();
afterAll(() => pools.close());

function job(nodeCount: number, features: Feature[], given = {}) {
  return ['knn', ...onFeatures(nodeCount, features, given)] as const;
}

function vectors(rows: number[][]): Feature {
  return vectorFeature('vector', vectorsOf(rows));
}

function numbers(items: number[]): Feature {
  const values = sharedFloat64(items.length);
  values.set(items);
  return { name: 'number', kind: 'number', values };
}

function integers(lists: (bigint[] | null)[]): Feature {
  const items = lists.flatMap((list) => list ?? []);
  const values = new BigInt64Array(new SharedArrayBuffer(8 * items.length));
  values.set(items);
  const [offsets, isNull] = [sharedUint32(lists.length + 1), sharedUint8(lists.length)];
  lists.forEach((list, u) => {
    offsets[u + 1] = offsets[u] + (list?.length ?? 0);
    isNull[u] = Number(!list);
  });
  return { name: 'tags', kind: 'integers', offsets, values, isNull };
}

/** Neighbouring integers that no double tells apart, with repeats and empty lists. */
function randomLists(count: number, kinds: number): bigint[][] {
  const random = new Random(count);
  const draw = () => 2n ** 62n + BigInt(random.below(kinds));
  return range(count).map(() => range(random.below(7)).map(draw));
}

const dot = (a: number[], b: number[]) => a.reduce((sum, x, index) => sum + x * b[index], 0);
const centred = (a: number[]) => a.map((x) => x - total(a) / a.length);
const cosine = (a, b) => (1 + dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b))) / 2;
const VECTOR_FORMULAS = {
  cosine,
  pearson: (a, b) => cosine(centred(a), centred(b)),
  euclidean: (a, b) => 1 / (1 + Math.hypot(...a.map((x, index) => x - b[index]))),
};
const common = (a: bigint[], b: bigint[]) => new Set(a.filter((x) => b.includes(x))).size;
const SET_FORMULAS = {
  jaccard: (a, b) => common(a, b) / new Set([...a, ...b]).size || 0,
  overlap: (a, b) => common(a, b) / Math.min(new Set(a).size, new Set(b).size) || 0,
};

function expectSame(found: Pair[], expected: Pair[]): void {
  expect(found.map(([u, v]) => `${u} ${v}`)).toEqual(expected.map(([u, v]) => `${u} ${v}`));
  const [scores, expectedScores] = [found, expected].map((pairs) => pairs.map((pair) => pair[2]));
  expect(largestGap(scores, expectedScores)).toBeLessThan(1e-12);
}

describe('the exact search', () => {
  test.each(Object.entries(VECTOR_FORMULAS))('by %s equals brute force', async (metric, score) => {
    for (const [nodeCount, dimension] of [
      [1, 3],
      [7, 8],
      [30, 150],
      [261, 19],
    ]) {
      const made = randomVectors(nodeCount, dimension, dimension);
      const rows = rowsOf(made);
      const outcome = await pools.run(...job(nodeCount, [vectorFeature('v', made)], { metric }));
      expectSame(
        pairsOf(outcome),
        bruteForce(nodeCount, (u, v) => score(rows[u], rows[v]), 10),
      );
    }
  });

  test.each([1e3, 1e30])('keeps its precision beside an outlier at %d', (far) => {
    const made = randomVectors(200, 4, 1);
    made.values[0] = far;
    const rows = rowsOf(made);
    const found = pairsOf(
      runHere(...job(200, [vectorFeature('v', made)], { metric: 'euclidean' })),
    );
    const expected = bruteForce(200, (u, v) => VECTOR_FORMULAS.euclidean(rows[u], rows[v]), 10);
    expectSame(found.slice(10), expected.slice(10));
  });

  test.each(Object.entries(SET_FORMULAS))('by %s equals brute force', async (metric, score) => {
    for (const kinds of [12, 400]) {
      const lists = randomLists(150, kinds);
      const found = pairsOf(await pools.run(...job(150, [integers(lists)], { metric })));
      expect(found).toEqual(bruteForce(150, (u, v) => score(lists[u], lists[v]), 10));
    }
  });

  test('averages the scores of several properties, each by its own metric', async () => {
    const made = randomVectors(140, 5, 2);
    const [rows, lists] = [rowsOf(made), randomLists(140, 12)];
    const ages = range(140).map((u) => (u * u) % 31);
    const features = [vectorFeature('v', made), integers(lists), numbers(ages)];
    const given = { metric: 'overlap', top_k: 4, similarity_cutoff: 0.7 };
    const score = (u, v) =>
      (cosine(rows[u], rows[v]) +
        SET_FORMULAS.overlap(lists[u], lists[v]) +
        1 / (1 + Math.abs(ages[u] - ages[v]))) /
      3;
    const expected = bruteForce(140, score, 4).filter((pair) => pair[2] >= 0.7);
    expect(expected.length).toBeGreaterThan(100);
    expectSame(pairsOf(await pools.run(...job(140, features, given))), expected);
  });
});

describe('NN-descent', () => {
  const SAMPLE = range(80).map((index) => 61 * index);

  /** Also checks the scores. A match that ties with the last true one is as good. */
  function recallOf(outcome: Outcome, nodeCount: number, score, topK = 10): number {
    const pairs = pairsOf(outcome);
    expect(pairs).toHaveLength(nodeCount * topK);
    const hits = SAMPLE.map((u) => {
      const found = pairs.slice(u * topK, (u + 1) * topK);
      expect(new Set([u, ...found.map(([, v]) => v)]).size).toBe(topK + 1);
      expectSame(
        found,
        found.map(([, v]) => [u, v, score(u, v)]),
      );
      const scores = new Float64Array(nodeCount).map((_, v) => (u === v ? 0 : score(u, v)));
      const bar = scores.sort()[nodeCount - topK];
      return found.filter((pair) => pair[2] >= bar - 1e-12).length;
    });
    return total(hits) / (SAMPLE.length * topK);
  }

  test.each([
    ['cosine', randomVectors(20_000, 12, 1)],
    ['euclidean', blobs(20_000, 24, 40, 0.4)],
  ])(
    'by %s has a recall of 0.95 with the defaults',
    async (metric, made) => {
      const outcome = await pools.run(...job(20_000, [vectorFeature('v', made)], { metric }));
      const rows = rowsOf(made);
      const recall = recallOf(outcome, 20_000, (u, v) => VECTOR_FORMULAS[metric](rows[u], rows[v]));
      expect(recall).toBeGreaterThanOrEqual(0.95);
      expect(outcome.summary).toMatchObject({
        method: 'nn_descent',
        recall: expect.closeTo(recall, 1),
      });
    },
    120_000,
  );

  test('has that recall on several properties, with ties', async () => {
    const lists = randomLists(7000, 8).map((list) => [...list, 1n]);
    const ages = range(7000).map((u) => (u * u) % 89);
    const outcome = await pools.run(...job(7000, [integers(lists), numbers(ages)]));
    const score = (u, v) =>
      (SET_FORMULAS.jaccard(lists[u], lists[v]) + 1 / (1 + Math.abs(ages[u] - ages[v]))) / 2;
    expect(outcome.summary.method).toBe('nn_descent');
    expect(recallOf(outcome, 7000, score)).toBeGreaterThanOrEqual(0.95);
  }, 120_000);

  test('gives way to the exact search on noise, unless less recall will do', async () => {
    const noise = [vectorFeature('v', randomVectors(9000, 64, 1))];
    const run = (given) => runHere(...job(9000, noise, { top_k: 2, ...given }));
    const exact = run({ min_recall: 1 });
    expect(run({})).toEqual(exact);
    expect(exact.summary).toMatchObject({ method: 'exact', recall: 1 });

    const rough = [{}, { seed: 1 }, { sample_rate: 1 }].map((given) =>
      run({ min_recall: 0.2, ...given }),
    );
    expect(rough.map(({ summary }) => summary.method)).toEqual(Array(3).fill('nn_descent'));
    expect(new Set(rough.map(({ pairs }) => total(pairs.scores))).size).toBe(3);
  }, 120_000);
});

describe('awkward nodes', () => {
  test('those with a NULL or a zero vector are in no pair, and are counted', () => {
    const rows = [
      [1, 0],
      [NaN, NaN],
      [0, 0],
      [0, 2],
      [1, 1],
      [1, 1],
    ];
    const tags = integers([[1n], [1n], [1n], [1n], null, [1n]]);
    const outcome = runHere(...job(6, [vectors(rows), numbers([5, 5, 5, 6, 5, NaN]), tags]));
    expect(pairsOf(outcome)).toEqual([
      [0, 3, 2 / 3],
      [3, 0, 2 / 3],
    ]);
    expect(outcome.summary).toMatchObject({
      nodes_compared: 2,
      nodes_with_null: 3,
      nodes_without_direction: 1,
    });
  });

  test('none to compare gives no pairs', () => {
    expect(pairsOf(runHere(...job(0, [numbers([])])))).toEqual([]);
    expect(pairsOf(runHere(...job(2, [vectors([[NaN], [NaN]])])))).toEqual([]);
  });

  test.each([
    [vectors([[1, NaN]]), {}, 'property vector holds'],
    [vectors([[1, Infinity]]), { metric: 'pearson' }, 'property vector holds'],
    [numbers([-Infinity]), {}, 'property number holds'],
    [numbers([1]), { metric: 'cosine' }, 'compares lists of floats'],
    [vectors([[1]]), { metric: 'jaccard' }, 'compares lists of integers'],
  ])('unusable input %# is refused', (feature, given, message) => {
    expect(() => runHere(...job(1, [feature], given))).toThrow(message);
  });
});
