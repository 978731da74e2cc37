import { ValidationError } from '@graph-olap/domain';
import type { Algorithm, Inputs, NumberParameter } from '../algorithm.js';
import { graphBytes } from '../estimate.js';
import { bestListsBytes, intoPairs } from '../similarity/best-lists.js';
import { descentBytes, mayDescend } from '../similarity/descent.js';
import type { DescentOptions } from '../similarity/descent.js';
import { nearestNeighbours } from '../similarity/knn.js';
import { neighbourSets } from '../similarity/neighbour-sets.js';
import { bestBySharedItems, SET_METRICS } from '../similarity/shared-items.js';
import type { SetMetric } from '../similarity/shared-items.js';
import { sketchBytes } from '../similarity/sketch.js';
import { METRICS, readTraits } from '../similarity/traits.js';
import type { Metric } from '../similarity/traits.js';
import { SEED } from './common-parameters.js';

const RETURNS = 'Pairs of source, target and score, each source with its best first.';

const TOP_K: NumberParameter = {
  name: 'top_k',
  type: 'int',
  default: 10,
  min: 1,
  max: 10_000,
  description: 'The most matches to keep for each node.',
};

const SIMILARITY_CUTOFF: NumberParameter = {
  name: 'similarity_cutoff',
  type: 'float',
  default: 0,
  min: 0,
  max: 1,
  description: 'The lowest score to keep. A score of 0 is never kept.',
};

const DEGREE = { type: 'int', min: 1, max: 2 ** 32 - 1 } as const;

const node_similarity: Algorithm = {
  name: 'node_similarity',
  displayName: 'Node similarity',
  category: 'similarity',
  description: 'Finds for each node the others whose edges lead to most nearly the same nodes.',
  longDescription:
    'Exact. Only nodes that share a neighbour are compared. Parallel edges count as one, of ' +
    'their summed weight, and a self-loop makes a node its own neighbour.',
  returns: RETURNS,
  parameters: [
    {
      name: 'metric',
      type: 'choice',
      choices: SET_METRICS,
      default: 'jaccard',
      description: 'How two sets of neighbours are scored.',
    },
    TOP_K,
    SIMILARITY_CUTOFF,
    {
      name: 'degree_cutoff',
      ...DEGREE,
      default: 1,
      description: 'A node with fewer distinct neighbours is in no pair.',
    },
    {
      name: 'upper_degree_cutoff',
      ...DEGREE,
      default: null,
      description: 'A node with more distinct neighbours is in no pair.',
    },
  ],
  writesEdges: true,
  weights: 'non-negative',
  estimate: (size, { top_k }) =>
    2 * graphBytes(size) +
    size.nodeCount * (8 + 12 * size.threads) +
    bestListsBytes(size.nodeCount, Number(top_k)),
  run(graph, { values }, context) {
    const min = Number(values.degree_cutoff);
    const max = Number(values.upper_degree_cutoff ?? Infinity);
    if (max < min) {
      throw new ValidationError('upper_degree_cutoff is below degree_cutoff. Raise it.', {
        field: 'parameters.upper_degree_cutoff',
      });
    }
    const sets = neighbourSets(graph, min, max);
    const options = { metric: values.metric as SetMetric, topK: Number(values.top_k) };
    const lists = bestBySharedItems(sets, graph.nodeCount, options, context);
    return {
      pairs: intoPairs(lists, Number(values.similarity_cutoff)),
      summary: { nodes_compared: sets.compared },
    };
  },
};

function searchOptions(values: Inputs['values']): DescentOptions {
  return {
    topK: Number(values.top_k),
    sampleRate: Number(values.sample_rate),
    minRecall: Number(values.min_recall),
    seed: Number(values.seed),
  };
}

const knn: Algorithm = {
  name: 'knn',
  displayName: 'K nearest neighbours',
  category: 'similarity',
  description: 'Finds for each node the others whose properties are most like its own.',
  longDescription:
    'By NN-descent until a sample shows min_recall, or exactly where that is quicker. ' +
    'Scores run from 0 to 1: (1 + cosine) / 2, (1 + Pearson) / 2 or 1 / (1 + distance) for lists ' +
    'of floats, Jaccard or overlap for lists of integers, and 1 / (1 + difference) for numbers. ' +
    'Several properties give the mean of their scores. A node with a NULL property is in no ' +
    'pair, and the summary counts it.',
  returns: RETURNS,
  parameters: [
    {
      name: 'node_properties',
      type: 'property',
      as: 'feature',
      required: true,
      many: true,
      description: 'The numbers, or lists of numbers, to compare.',
    },
    {
      name: 'metric',
      type: 'choice',
      choices: METRICS,
      default: 'auto',
      description:
        'Applies to the lists that it suits. The others get cosine for floats, Jaccard for integers.',
    },
    TOP_K,
    SIMILARITY_CUTOFF,
    {
      name: 'min_recall',
      type: 'float',
      default: 0.95,
      min: 0.1,
      max: 1,
      description: 'The least share of the true best matches to find. Above 0.99, all are found.',
    },
    {
      name: 'sample_rate',
      type: 'float',
      default: 0.5,
      min: 0.05,
      max: 1,
      description: "The share of a node's candidates that each round of NN-descent follows up.",
    },
    { ...SEED, description: 'Fixes the choices of NN-descent. An exact search makes none.' },
  ],
  writesEdges: true,
  ignoresEdges: true,
  estimate({ nodeCount, featureWidth = 1, threads }, values) {
    const options = searchOptions(values);
    const descends = mayDescend(nodeCount, options, false);
    return (
      24 * nodeCount +
      sketchBytes(nodeCount, featureWidth, threads) +
      bestListsBytes(nodeCount, options.topK) +
      (descends ? descentBytes(nodeCount, options, threads) : 0)
    );
  },
  run({ nodeCount }, { values, features }, context) {
    const metric = values.metric as Metric;
    const population = readTraits(features.node_properties, metric, nodeCount, context);
    const { lists, ...search } = nearestNeighbours(population, searchOptions(values), context);
    return {
      pairs: intoPairs(lists, Number(values.similarity_cutoff)),
      summary: {
        ...search,
        nodes_compared: population.nodes.length,
        nodes_with_null: population.withNull,
        nodes_without_direction: population.withoutDirection,
      },
    };
  },
};

export const SIMILARITY: Algorithm[] = [node_similarity, knn];
