import { Random } from '../../random.js';
import { graphOf, randomGraph, range } from '../../testing/graphs.js';
import { NAMED, withFeatures, withModel } from '../../testing/learning.js';
import {
  nearestAgreement,
  plantedGraph,
  randomVectors,
  vectorFeature,
} from '../../testing/planted.js';
import { runHere, TestPools } from '../../testing/run.js';
import { pairLoss } from './loss.js';
import { initialise, layersOf, weightCount } from './network.js';
import { sampleLevels } from './sample.js';

const pools = new TestPools();
afterAll(() => pools.close());

test.each([[[3]], [[3, 2]], [[2, 2, 2]]])(
  'the gradient is the slope of the loss, sampling %j',
  (sizes) => {
    const random = new Random(1);
    const widths = [3, ...sizes.map(() => 4)];
    const network = { layers: layersOf(widths), weights: new Float64Array(weightCount(widths)) };
    initialise(network.weights, widths, random);
    const graph = graphOf(randomGraph(20, 40, 2));
    const levels = sampleLevels(graph, [0, 19, 5, 1, 0, 12], sizes, random);
    const { values } = randomVectors(20, 3, 3);
    const gradient = new Float64Array(network.weights.length);
    pairLoss(network, values, levels, gradient);

    const lossAt = (index: number, shift: number) => {
      const weights = network.weights.with(index, network.weights[index] + shift);
      return pairLoss({ ...network, weights }, values, levels, gradient.slice());
    };
    const slopes = range(gradient.length).map((i) => (lossAt(i, 1e-6) - lossAt(i, -1e-6)) / 2e-6);
    expect(Math.max(...slopes)).toBeGreaterThan(0.1);
    expect([...gradient]).toEqual(slopes.map((slope) => expect.closeTo(slope, 5)));
  },
);

/** Four features hint faintly at the community, and eight are noise. */
function planted(seed: number) {
  const edges = plantedGraph({
    nodeCount: 400,
    edgeCount: 2400,
    communityCount: 4,
    mixing: 0.15,
    seed,
  });
  const vectors = randomVectors(400, 12, seed);
  edges.communities.forEach((community, u) => (vectors.values[12 * u + community] += 0.7));
  const inputs = withFeatures(vectorFeature('hints', vectors));
  return { graph: graphOf(edges, 'undirected'), inputs, vectors, communities: edges.communities };
}

test('separates planted communities, also in a graph that it has never seen', async () => {
  const seen = planted(1);
  const given = { ...NAMED, feature_properties: ['hints'], embedding_dimension: 16 };
  const trained = await pools.run(
    'graphsage_train',
    seen.graph,
    { ...given, iterations: 40 },
    seen.inputs,
  );
  const untrained = runHere(
    'graphsage_train',
    seen.graph,
    { ...given, iterations: 1 },
    seen.inputs,
  );

  for (const { graph, inputs, vectors, communities } of [seen, planted(2)]) {
    const agreement = async (training) => {
      const outcome = await pools.run('graphsage', graph, NAMED, {
        ...inputs,
        ...withModel(training),
      });
      return nearestAgreement(outcome.vectors, communities);
    };
    expect(await agreement(trained)).toBeGreaterThan(0.95);
    expect(await agreement(untrained)).toBeLessThan(0.8);
    expect(nearestAgreement(vectors, communities)).toBeLessThan(0.55);
    expect(nearestAgreement(randomVectors(400, 16, 1), communities)).toBeLessThan(0.35);
  }
  const narrow = {
    ...withFeatures(vectorFeature('hints', randomVectors(400, 5, 1))),
    ...withModel(trained),
  };
  expect(() => runHere('graphsage', seen.graph, NAMED, narrow)).toThrow(
    /12 numbers in hints, which now has 5/,
  );
});
