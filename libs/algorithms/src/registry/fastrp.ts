import type { Algorithm } from '../algorithm.js';
import { fastRp, fastRpBytes } from '../embeddings/fastrp.js';
import { embeddingOutcome } from '../embeddings/outcome.js';
import { EMBEDDING_DIMENSION, featureProperties } from '../embeddings/parameters.js';
import { denseFeatures } from '../features.js';
import { invalid } from '../parameters.js';
import { SEED } from './common-parameters.js';

const WEIGHT_RANGE = { min: -1000, max: 1000 };

export const FASTRP: Algorithm = {
  name: 'fastrp',
  displayName: 'FastRP',
  category: 'embedding',
  description: 'Gives similar vectors to nodes with similar surroundings, by random projection.',
  longDescription:
    'Each node starts with a sparse random vector, part of which may be made from its features. ' +
    'Each iteration averages the vectors of its neighbours, by weight. The result is the weighted ' +
    'sum of the iterations, each scaled to length 1. Edges are undirected unless an orientation ' +
    'is named.',
  returns: 'A vector for each node; zeros if it has no edges and no node_self_influence.',
  parameters: [
    EMBEDDING_DIMENSION,
    {
      name: 'iteration_weights',
      type: 'floats',
      default: [0, 1, 1],
      ...WEIGHT_RANGE,
      maxLength: 32,
      description: 'How much the nodes one hop away count, then those two hops away, and so on.',
    },
    {
      name: 'node_self_influence',
      type: 'float',
      default: 0,
      ...WEIGHT_RANGE,
      description: "How much a node's own starting vector counts.",
    },
    {
      name: 'normalization_strength',
      type: 'float',
      default: 0,
      min: -1,
      max: 1,
      description: 'Scales a starting vector by degree to this power; below 0, hubs count less.',
    },
    featureProperties('Numbers, or lists of them, to make part of each starting vector from.'),
    {
      name: 'property_ratio',
      type: 'float',
      default: null,
      min: 0,
      max: 1,
      description:
        'The share of the dimensions that come from feature_properties; half, if left out. ' +
        'At 1, vectors from different graphs can be compared.',
    },
    SEED,
  ],
  writes: 'VECTOR',
  weights: 'non-negative',
  defaultOrientation: 'undirected',
  estimate: (size, values) => fastRpBytes(size, Number(values.embedding_dimension)),
  run(graph, { values, features: { feature_properties: features = [] } }, context) {
    const dimension = Number(values.embedding_dimension);
    const iterationWeights = values.iteration_weights as number[];
    const selfInfluence = Number(values.node_self_influence);
    if (selfInfluence === 0 && iterationWeights.every((weight) => weight === 0)) {
      throw invalid('iteration_weights', 'are all 0, as every vector would be. Raise one');
    }
    const ratio = Number(values.property_ratio ?? (features.length > 0 ? 0.5 : 0));
    if (ratio > 0 && features.length === 0) {
      throw invalid('property_ratio', 'needs feature_properties. Send both, or neither');
    }
    if (ratio === 0 && features.length > 0) {
      throw invalid('feature_properties', 'have no effect at a property_ratio of 0. Raise it');
    }
    const options = {
      dimension,
      iterationWeights,
      selfInfluence,
      normalizationStrength: Number(values.normalization_strength),
      features: denseFeatures(features, graph.nodeCount),
      featureDimension: ratio > 0 ? Math.max(1, Math.round(ratio * dimension)) : 0,
      seed: Number(values.seed),
    };
    return embeddingOutcome(fastRp(graph, options, context));
  },
};
