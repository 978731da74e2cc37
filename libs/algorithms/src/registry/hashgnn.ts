import type { Algorithm, Feature, Inputs } from '../algorithm.js';
import { binarizedSets, binarySets, generatedSets } from '../embeddings/feature-sets.js';
import { binaryVectors, denseVectors } from '../embeddings/feature-sets.js';
import type { FeatureSets } from '../embeddings/feature-sets.js';
import { hashGnn, hashGnnBytes } from '../embeddings/hashgnn.js';
import { embeddingOutcome } from '../embeddings/outcome.js';
import { count, featureProperties, MAX_DIMENSION } from '../embeddings/parameters.js';
import { denseFeatures } from '../features.js';
import { invalid } from '../parameters.js';
import { SEED } from './common-parameters.js';

const FEATURE_DIMENSION = 256;

function startingSets(
  features: Feature[],
  nodeCount: number,
  values: Inputs['values'],
): FeatureSets {
  const dimension = Number(values.feature_dimension ?? FEATURE_DIMENSION);
  const seed = Number(values.seed);
  if (features.length === 0) {
    if (values.binarize) throw invalid('binarize', 'needs feature_properties. Name some');
    return generatedSets(nodeCount, dimension, seed);
  }
  const dense = denseFeatures(features, nodeCount);
  if (values.binarize) return binarizedSets(dense, nodeCount, dimension, seed);
  if (values.feature_dimension !== null) {
    throw invalid(
      'feature_dimension',
      'has no effect on binary features. Omit it, or set binarize',
    );
  }
  if (dense.dimension > MAX_DIMENSION) {
    throw invalid('feature_properties', `hold over ${MAX_DIMENSION} numbers a node. Set binarize`);
  }
  return binarySets(dense);
}

export const HASHGNN: Algorithm = {
  name: 'hashgnn',
  displayName: 'HashGNN',
  category: 'embedding',
  description: "Samples each node's binary features from its own and its neighbours', by hashing.",
  longDescription:
    'Like a graph neural network, with min-hashing in place of training. Starts from binary ' +
    'features, binarised ones or, if none are named, random ones. With features and one seed, ' +
    'vectors from different graphs can be compared. Edges are undirected unless an orientation ' +
    'is named.',
  returns: 'A vector for each node, of 0 and 1 unless output_dimension is given.',
  parameters: [
    count('iterations', 2, 100, 'The hops that a feature can travel.'),
    count('embedding_density', 64, 1024, 'The features that a node samples in each iteration.'),
    {
      name: 'neighbor_influence',
      type: 'float',
      default: 1,
      min: 0,
      max: 1_000_000,
      description: "The chance of a feature that neighbours offer, over that of a node's own.",
    },
    featureProperties('Numbers, or lists of them, that are 0 or 1 unless binarize is set.'),
    {
      name: 'binarize',
      type: 'bool',
      default: false,
      description: 'Makes binary features from any numbers, by their side of random hyperplanes.',
    },
    count(
      'feature_dimension',
      null,
      MAX_DIMENSION,
      `The number of binarised or random features; ${FEATURE_DIMENSION}, if left out.`,
    ),
    count('output_dimension', null, MAX_DIMENSION, 'Projects to dense vectors of this length.'),
    SEED,
  ],
  writes: 'VECTOR',
  defaultOrientation: 'undirected',
  estimate({ nodeCount, featureWidth = 0 }, values) {
    const isGiven = featureWidth > 0 && !values.binarize;
    const dimension = isGiven
      ? featureWidth
      : Number(values.feature_dimension ?? FEATURE_DIMENSION);
    const dense = Number(values.output_dimension ?? 0);
    const projections = dimension * (dense + (isGiven ? 0 : 2 * featureWidth));
    const floats = nodeCount * (featureWidth + (dense || dimension)) + projections;
    return 4 * floats + hashGnnBytes(nodeCount, dimension, Number(values.embedding_density));
  },
  run(graph, { values, features }, context) {
    const { nodeCount } = graph;
    const sets = startingSets(features.feature_properties ?? [], nodeCount, values);
    const options = {
      iterations: Number(values.iterations),
      density: Number(values.embedding_density),
      neighborInfluence: Number(values.neighbor_influence),
      seed: Number(values.seed),
    };
    hashGnn(graph, sets, options, context);
    return embeddingOutcome(
      values.output_dimension === null
        ? binaryVectors(sets)
        : denseVectors(sets, nodeCount, Number(values.output_dimension), options.seed),
    );
  },
};
