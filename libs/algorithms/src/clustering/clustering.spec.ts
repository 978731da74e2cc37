import type { Outcome, Vectors } from '../algorithm.js';
import { blobs, onVectors, vectorsOf } from '../testing/blobs.js';
import { largestGap, total, valuesOf } from '../testing/dense.js';
import { range } from '../testing/graphs.js';
import { randomVectors, rowsOf } from '../testing/planted.js';
import { runHere, TestPools } from '../testing/run.js';

const pools = new TestPools();
afterAll(() => pools.close());

const onLine = (places: number[], given?: object) =>
  onVectors(vectorsOf(places.map((place) => [place])), given);

describe('kmeans', () => {
  const square = (a: number[], b: number[]) => total(a.map((x, index) => (x - b[index]) ** 2));

  function expectNearestCentroids(vectors: Vectors, outcome: Outcome): void {
    const centroids = outcome.summary.centroids as number[][];
    const squares = rowsOf(vectors).map((row) => centroids.map((centre) => square(row, centre)));
    expect(valuesOf(outcome)).toEqual(squares.map((row) => row.indexOf(Math.min(...row))));
    const inertia = total(squares.map((row) => Math.min(...row)));
    expect(Number(outcome.summary.inertia) / inertia).toBeCloseTo(1, 10);
  }

  function withOutlier(vectors: Vectors): Vectors {
    vectors.values[0] = 1e7;
    return vectors;
  }

  test.each([
    ['many points', randomVectors(4500, 11, 1), 7],
    ['many clusters', randomVectors(700, 3, 2), 131],
    ['an outlier', withOutlier(randomVectors(500, 2, 3)), 6],
  ])('ends with each centroid the mean of its nearest points: %s', async (_, vectors, k) => {
    const outcome = await pools.run('kmeans', ...onVectors(vectors, { k, tolerance: 0 }));
    expect(outcome.summary).toMatchObject({ clusters: k, converged: true });
    expectNearestCentroids(vectors, outcome);
    const [rows, labels] = [rowsOf(vectors), valuesOf(outcome)];
    const means = range(k).flatMap((cluster) => {
      const members = rows.filter((_, u) => labels[u] === cluster);
      return range(vectors.dimension).map(
        (i) => total(members.map((row) => row[i])) / members.length,
      );
    });
    expect(largestGap((outcome.summary.centroids as number[][]).flat(), means)).toBeLessThan(1e-7);
  });

  test('says when it was cut short, and its labels still fit its centroids', () => {
    const vectors = randomVectors(2000, 40, 4);
    const outcome = runHere('kmeans', ...onVectors(vectors, { max_iterations: 2 }));
    expect(outcome.summary).toMatchObject({ iterations: 2, converged: false });
    expectNearestCentroids(vectors, outcome);
  });

  test('restarts, the seed and the tolerance each tell', () => {
    const vectors = randomVectors(800, 4, 5);
    const summary = (given) =>
      runHere('kmeans', ...onVectors(vectors, { restarts: 1, ...given })).summary;
    const once = summary({});
    expect(summary({ restarts: 20 }).inertia).toBeLessThan(Number(once.inertia));
    expect(summary({ seed: 1 }).inertia).not.toBe(once.inertia);
    expect(summary({ tolerance: 0.5 }).iterations).toBeLessThan(Number(once.iterations));
  });

  test('gives fewer clusters than k where there are fewer distinct points', () => {
    const outcome = runHere('kmeans', ...onLine([7, 2, 7, 2, 2], { k: 4 }));
    expect(valuesOf(outcome)).toEqual([0, 1, 0, 1, 1]);
    expect(outcome.summary).toMatchObject({ clusters: 2, inertia: 0, centroids: [[7], [2]] });
  });

  test('says so when the centroids are too many for a summary', () => {
    const { summary } = runHere('kmeans', ...onVectors(randomVectors(40, 1000, 1), { k: 40 }));
    expect(summary).toMatchObject({ centroids: null, note: expect.stringContaining('left out') });
  });
});

describe('hdbscan', () => {
  test('finds the clouds, alike on any number of threads', async () => {
    const outcome = await pools.run('hdbscan', ...onVectors(blobs(4400, 6, 4, 0.1)));
    expect(valuesOf(outcome)).toEqual(range(4400).map((u) => u % 4));
  });

  test('leaves a stray point NULL, and takes points that coincide', () => {
    const given = { min_cluster_size: 3 };
    const outcome = runHere('hdbscan', ...onLine([500, 0, 0, 0, 0, 20, 21, 22], given));
    expect(valuesOf(outcome)).toEqual([NaN, 0, 0, 0, 0, 1, 1, 1]);
    expect(outcome.summary).toEqual({ clusters: 2, noise: 1 });
  });

  test.each([[[1]], [[3, 3, 3, 3, 3, 3]]])('%j is all noise', (places) => {
    const { summary } = runHere('hdbscan', ...onLine(places, { min_samples: 1 }));
    expect(summary).toEqual({ clusters: 0, noise: places.length });
  });
});

test.each([
  ['kmeans', [1, 2], { k: 3 }, 'k is 3, but only 2 nodes'],
  ['kmeans', [1, NaN], { k: 1 }, 'position is NULL'],
  ['hdbscan', [1, 2], {}, 'min_cluster_size is 5, but only 2 nodes'],
  ['hdbscan', [1, 2], { min_samples: 3 }, 'min_samples is 3, but only 2 nodes'],
])('%s refuses %j with %j', (name, places, given, message) => {
  expect(() => runHere(name, ...onLine(places, given))).toThrow(message);
});
