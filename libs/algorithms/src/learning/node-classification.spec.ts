import { Random } from '../random.js';
import { ALGORITHMS, findAlgorithm } from '../registry.js';
import { graphOf, range } from '../testing/graphs.js';
import { labelsOf, NAMED, withFeatures, withModel } from '../testing/learning.js';
import { plantedGraph, randomVectors, vectorFeature } from '../testing/planted.js';
import { inputsOf, runHere, TestPools } from '../testing/run.js';
import { dealFolds, holdOut } from './classifier/stratify.js';

const pools = new TestPools();
afterAll(() => pools.close());

const planted = plantedGraph({
  nodeCount: 900,
  edgeCount: 6000,
  communityCount: 5,
  mixing: 0.2,
  seed: 1,
});
const graph = graphOf(planted, 'undirected');
/** Every other node has no class. */
const values = Float64Array.from(planted.communities, (c, u) => (u % 2 ? NaN : c));
const inputs = {
  labels: labelsOf(900),
  properties: { target_property: [{ name: 'kind', values, categories: [...'abcde'] }] },
};
const TARGET = { ...NAMED, target_property: 'kind' };
const FASTRP = { algorithm: 'fastrp', parameters: { embedding_dimension: 64 } };

test.each([
  ['fastrp', [FASTRP]],
  ['louvain', [{ algorithm: 'louvain' }]],
  [
    'kmeans of fastrp',
    [FASTRP, { algorithm: 'kmeans', parameters: { node_properties: ['fastrp'] } }],
  ],
])('%s gives the classes of the nodes that have none', async (_, steps) => {
  const trained = await pools.run('node_classification_train', graph, { ...TARGET, steps }, inputs);
  const applying = { ...inputs, ...withModel(trained) };
  const predicted = await pools.run('node_classification_predict', graph, NAMED, applying);
  const right = range(900).filter((u) => u % 2 && predicted.values[u] === planted.communities[u]);
  expect(right.length / 450).toBeGreaterThan(0.9);
});

test('group ids are refused on other edges', () => {
  const given = { ...TARGET, steps: [{ algorithm: 'louvain' }] };
  const applying = {
    ...inputs,
    ...withModel(runHere('node_classification_train', graph, given, inputs)),
  };
  const other = graphOf({ ...planted, edges: planted.edges.slice(1) }, 'undirected');
  expect(() => runHere('node_classification_predict', other, NAMED, applying)).toThrow(
    /since louvain/,
  );
});

test('noise can be learnt by heart, but scores no better than chance when held out', () => {
  const noise = { ...inputs, ...withFeatures(vectorFeature('noise', randomVectors(900, 150, 1))) };
  const train = (penalties: number[]) =>
    runHere(
      'node_classification_train',
      graph,
      { ...TARGET, feature_properties: ['noise'], penalties },
      noise,
    ).model.metrics as any;
  const overfitted = train([0.001]);
  expect(overfitted.train.accuracy).toBeGreaterThan(0.95);
  expect(overfitted.test.accuracy).toBeLessThan(0.3);
  expect(train([0.001, 100]).penalty).toBe(100);
});

test('the split and the folds keep the share of each class', () => {
  const classes = Uint32Array.from(range(121), (row) => (row < 100 ? 0 : row < 120 ? 1 : 2));
  const counts = (rows) => range(3).map((c) => rows.filter((row) => classes[row] === c).length);
  const { train, test } = holdOut(Uint32Array.from(range(121)), classes, 0.7, new Random(1));
  expect([counts(train), counts(test)]).toEqual([
    [30, 6, 1],
    [70, 14, 0],
  ]);
  const folds = dealFolds(train, classes, 3, new Random(1));
  expect(counts(train.filter((row) => folds[row] === 1))).toEqual([10, 2, 0]);
});

const EMBEDDINGS = ALGORITHMS.filter(({ writes, applies }) => writes === 'VECTOR' && !applies);

test.each(EMBEDDINGS)('the estimate counts a copy of the vectors of $name', ({ name }) => {
  const { dimension } = runHere(name, graphOf({ nodeCount: 2, edges: [[0, 1, 1]] })).vectors;
  const size = { nodeCount: 1e6, edgeCount: 1, isUndirected: true, isWeighted: false, threads: 1 };
  const estimate = (of: string, given = {}) =>
    findAlgorithm(of).estimate(size, inputsOf(of, given).values);
  const whole = estimate('node_classification_train', { ...TARGET, steps: [{ algorithm: name }] });
  expect(whole).toBeGreaterThan(estimate(name) + 4 * dimension * size.nodeCount);
});
