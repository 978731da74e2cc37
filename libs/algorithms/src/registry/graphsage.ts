import { ValidationError } from '@graph-olap/domain';
import type { Algorithm, Inputs } from '../algorithm.js';
import { denseFeatures } from '../features.js';
import { mean } from '../learning/classifier/metrics.js';
import { embed } from '../learning/graphsage/embed.js';
import { sageTrainingBytes, trainSage } from '../learning/graphsage/train.js';
import type { SageOptions } from '../learning/graphsage/train.js';
import { appliedModel } from '../learning/model.js';
import type { GraphSageModel } from '../learning/model.js';
import { allRows, scalingOf, standardise } from '../learning/scaling.js';
import {
  needFeatures,
  pick,
  requireTrainedWidths,
  storedFeatures,
  storedWidths,
} from '../learning/stored-features.js';
import { SEED } from './common-parameters.js';
import { modelName, NEW_MODEL } from './model-parameters.js';

/** Losses are reported as the means of this many stretches of the training. */
const LOSS_STRETCHES = 10;

function optionsOf(values: Inputs['values'], featureWidth: number): SageOptions {
  const sampleSizes = values.sample_sizes as number[];
  return {
    widths: [featureWidth, ...sampleSizes.map(() => values.embedding_dimension as number)],
    sampleSizes,
    searchDepth: values.search_depth as number,
    negativeSamples: values.negative_samples as number,
    iterations: values.iterations as number,
    learningRate: values.learning_rate as number,
    seed: values.seed as number,
  };
}

function stretchMeans(losses: number[]): number[] {
  const length = Math.ceil(losses.length / LOSS_STRETCHES);
  return Array.from(
    { length: Math.ceil(losses.length / length) },
    (_, index) => mean(losses.slice(index * length, (index + 1) * length)) as number,
  );
}

const train: Algorithm = {
  name: 'graphsage_train',
  displayName: 'GraphSAGE training',
  category: 'embedding',
  description: "Learns to embed a node from its own and its neighbours' features.",
  longDescription:
    'Unsupervised GraphSAGE with the mean aggregator, trained by Adam on sampled neighbourhoods ' +
    'so that nodes a short walk apart get similar vectors. Features are standardised first.',
  returns: 'A model for graphsage, and the loss at the start and the end.',
  parameters: [
    ...NEW_MODEL,
    {
      name: 'feature_properties',
      type: 'property',
      as: 'feature',
      required: true,
      many: true,
      description: 'The numbers, or lists of numbers, that describe a node.',
    },
    {
      name: 'embedding_dimension',
      type: 'int',
      default: 64,
      min: 2,
      max: 512,
      description: "The length of a node's vector, in every layer.",
    },
    {
      name: 'sample_sizes',
      type: 'ints',
      default: [10, 5],
      min: 1,
      max: 100,
      maxLength: 3,
      description: 'A layer for each hop, with how many neighbours training samples there.',
    },
    {
      name: 'search_depth',
      type: 'int',
      default: 2,
      min: 1,
      max: 100,
      description: 'The most steps between two nodes that are to get similar vectors.',
    },
    {
      name: 'negative_samples',
      type: 'int',
      default: 20,
      min: 1,
      max: 200,
      description: 'How many unrelated nodes each near one is to be told from.',
    },
    {
      name: 'iterations',
      type: 'int',
      default: 100,
      min: 1,
      max: 1_000_000,
      description: 'How many batches to train on, each of 8 × (negative_samples + 1) pairs.',
    },
    {
      name: 'learning_rate',
      type: 'float',
      default: 0.01,
      min: 1e-6,
      max: 1,
      description: "The size of Adam's steps.",
    },
    SEED,
  ],
  trains: 'graphsage',
  defaultOrientation: 'undirected',
  estimate: ({ nodeCount, featureWidth = 1, threads }, values) =>
    4 * nodeCount * (featureWidth + 1) +
    sageTrainingBytes(nodeCount, optionsOf(values, featureWidth), threads),
  run(graph, inputs, context) {
    if (graph.targets.length === 0) {
      throw new ValidationError('graphsage_train learns from edges. Select a graph that has some.');
    }
    const stored = storedFeatures(inputs);
    const features = denseFeatures(stored, graph.nodeCount);
    const scaling = scalingOf(features, allRows(graph.nodeCount));
    standardise(features, scaling);
    const options = optionsOf(inputs.values, features.dimension);
    const trained = trainSage(graph, features.values, options, context);
    const losses = stretchMeans(trained.losses);
    const model: GraphSageModel = {
      kind: 'graphsage',
      featureProperties: stored.map(({ name }) => name),
      storedWidths: storedWidths(inputs),
      scaling,
      widths: options.widths,
      weights: [...trained.weights],
      metrics: { losses },
    };
    return { model, summary: { first_loss: losses[0], last_loss: losses[losses.length - 1] } };
  },
};

const apply: Algorithm = {
  name: 'graphsage',
  displayName: 'GraphSAGE',
  category: 'embedding',
  description: 'Embeds nodes by a trained model, also those that it has never seen.',
  longDescription:
    'Applies a model of graphsage_train to any graph that has its features. Each layer averages ' +
    'over all neighbours, so nothing is random.',
  returns: 'A vector of length 1 for each node.',
  parameters: [modelName('A model that graphsage_train made.')],
  writes: 'VECTOR',
  applies: 'graphsage',
  defaultOrientation: 'undirected',
  needs: (values, models) =>
    needFeatures(appliedModel<GraphSageModel>(values, models).featureProperties),
  estimate({ nodeCount, models }, values) {
    const { widths, weights } = appliedModel<GraphSageModel>(values, models);
    return 4 * nodeCount * widths.reduce((sum, width) => sum + width) + 24 * weights.length;
  },
  run(graph, inputs, context) {
    const model = appliedModel<GraphSageModel>(inputs.values, inputs.models);
    requireTrainedWidths(model, inputs);
    const stored = model.featureProperties.map((name) => pick(storedFeatures(inputs), name));
    const features = denseFeatures(stored, graph.nodeCount);
    standardise(features, model.scaling);
    const vectors = embed(graph, features, model, context);
    return { vectors, summary: { embedding_dimension: vectors.dimension } };
  },
};

export const GRAPHSAGE: Algorithm[] = [train, apply];
