import { chain, graphOf } from '../testing/graphs.js';
import { nearestAgreement, plantedGraph, randomVectors, rowsOf } from '../testing/planted.js';
import { runHere, TestPools } from '../testing/run.js';

const pools = new TestPools();
afterAll(() => pools.close());

// Large enough that node2vec trains several blocks at once.
const PLANTED = plantedGraph({
  nodeCount: 1600,
  edgeCount: 12_000,
  communityCount: 32,
  mixing: 0.15,
  seed: 1,
});
const SHORT_WALKS = { walk_length: 20, window_size: 5, embedding_dimension: 24 };

test.each([
  ['fastrp', { embedding_dimension: 64 }],
  ['node2vec', { ...SHORT_WALKS, in_out_factor: 2 }],
  ['hashgnn', { neighbor_influence: 4, output_dimension: 128 }],
])('%s separates planted communities, alike on 1 and 4 threads', async (name, given) => {
  const { vectors } = await pools.run(name, graphOf(PLANTED, 'undirected'), given);
  const agreement = nearestAgreement(vectors, PLANTED.communities);
  expect(agreement).toBeGreaterThan(0.8);
});

test('random vectors do not separate them', () => {
  expect(nearestAgreement(randomVectors(1600, 8, 1), PLANTED.communities)).toBeLessThan(0.06);
});

test.each([
  ['fastrp', 1],
  ['node2vec', 1],
  ['hashgnn', 0],
])('%s takes empty graphs, self-loops and nodes without edges', (name, zeroVectors) => {
  expect(rowsOf(runHere(name, graphOf({ nodeCount: 0, edges: [] })).vectors)).toEqual([]);
  const { vectors, summary } = runHere(name, graphOf({ nodeCount: 2, edges: [[0, 0, 1]] }));
  expect(vectors.values.every(Number.isFinite)).toBe(true);
  expect(summary.zero_vectors).toBe(zeroVectors);
});

test.each([
  ['fastrp', {}, { seed: 1 }],
  ['hashgnn', {}, { seed: 1, feature_dimension: 9, embedding_density: 3 }],
  [
    'node2vec',
    SHORT_WALKS,
    {
      seed: 1,
      walk_length: 9,
      walks_per_node: 3,
      return_factor: 2,
      in_out_factor: 2,
      window_size: 2,
      negative_samples: 2,
      epochs: 2,
      learning_rate: 0.1,
    },
  ],
])('each parameter of %s changes the vectors', (name, given, changes) => {
  const embed = (change) => runHere(name, chain(9, 'undirected'), { ...given, ...change }).vectors;
  for (const [parameter, value] of Object.entries(changes)) {
    expect(embed({ [parameter]: value })).not.toEqual(embed({}));
  }
});
