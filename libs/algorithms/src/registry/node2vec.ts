import type { Algorithm, Inputs, NumberParameter } from '../algorithm.js';
import { node2vec, node2vecBytes } from '../embeddings/node2vec.js';
import type { Node2VecOptions } from '../embeddings/node2vec.js';
import { embeddingOutcome } from '../embeddings/outcome.js';
import { count, EMBEDDING_DIMENSION } from '../embeddings/parameters.js';
import { SEED } from './common-parameters.js';

function factor(name: string, description: string): NumberParameter {
  return { name, type: 'float', default: 1, min: 0.001, max: 1000, description };
}

function optionsOf(values: Inputs['values']): Node2VecOptions {
  return {
    dimension: Number(values.embedding_dimension),
    walkLength: Number(values.walk_length),
    walksPerNode: Number(values.walks_per_node),
    returnFactor: Number(values.return_factor),
    inOutFactor: Number(values.in_out_factor),
    windowSize: Number(values.window_size),
    negativeSamples: Number(values.negative_samples),
    epochs: Number(values.epochs),
    learningRate: Number(values.learning_rate),
    seed: Number(values.seed),
  };
}

export const NODE2VEC: Algorithm = {
  name: 'node2vec',
  displayName: 'node2vec',
  category: 'embedding',
  description: 'Gives similar vectors to nodes that random walks visit together.',
  longDescription:
    'Takes random walks by weight, biased towards or away from the node before, and trains ' +
    'skip-gram with negative sampling on them. Vectors from different runs cannot be compared. ' +
    'Edges are undirected unless an orientation is named.',
  returns: 'A vector for each node; zeros if it has no edges.',
  parameters: [
    EMBEDDING_DIMENSION,
    { ...count('walk_length', 80, 1000, 'The nodes in a walk, its start included.'), min: 2 },
    count('walks_per_node', 10, 1000, 'The walks that start at each node.'),
    factor('return_factor', "The paper's p: above 1, a walk seldom steps straight back."),
    factor('in_out_factor', "The paper's q: above 1 a walk stays near, and below 1 it roams."),
    count('window_size', 10, 100, 'The most steps between two nodes that count as together.'),
    count('negative_samples', 5, 100, 'The random nodes to set against each pair.'),
    count('epochs', 1, 1000, 'The passes over the walks.'),
    {
      name: 'learning_rate',
      type: 'float',
      default: 0.025,
      min: 0.000001,
      max: 1,
      description: 'The size of the first steps of training; it falls evenly to 0.',
    },
    SEED,
  ],
  writes: 'VECTOR',
  weights: 'non-negative',
  defaultOrientation: 'undirected',
  estimate: (size, values) => node2vecBytes(size, optionsOf(values)),
  run: (graph, { values }, context) =>
    embeddingOutcome(node2vec(graph, optionsOf(values), context)),
};
