import { ValidationError } from '@graph-olap/domain';
import type { Algorithm, Outcome, PropertyParameter } from '../algorithm.js';
import { kmeans as findCentres } from '../clustering/kmeans.js';
import type { Clustering } from '../clustering/kmeans.js';
import { pointsBytes, pointsOf } from '../clustering/points.js';
import { coreDistances, reachabilityTree } from '../clustering/reachability-tree.js';
import { seedingBytes } from '../clustering/seed-centres.js';
import { stableClusters } from '../clustering/stable-clusters.js';
import { stage } from '../parallel/stage.js';
import { renumber } from '../structures/partition.js';
import { maxIterations, SEED } from './common-parameters.js';

const NODE_PROPERTIES: PropertyParameter = {
  name: 'node_properties',
  type: 'property',
  as: 'feature',
  required: true,
  many: true,
  description: "The numbers, or lists of numbers, that side by side make a node's position.",
};

/** Summaries are kept with their executions, so they must stay small. */
const MAX_CENTROID_NUMBERS = 32_768;

function checkFits(name: string, value: number, nodeCount: number): void {
  if (value <= nodeCount) return;
  throw new ValidationError(
    `${name} is ${value}, but only ${nodeCount} nodes are selected. Lower it, or select more.`,
    { field: `parameters.${name}` },
  );
}

const kmeans: Algorithm = {
  name: 'kmeans',
  displayName: 'K-means',
  category: 'clustering',
  description: 'Splits the nodes into k clusters, each around the mean of their properties.',
  longDescription:
    "Lloyd's iteration from k-means++ centres, by Euclidean distance. The summary has the " +
    'centroids, and the inertia: the sum of the squared distances from the nodes to theirs.',
  returns: 'An INT64 cluster id for each node, numbered from 0 the same way on every run.',
  parameters: [
    NODE_PROPERTIES,
    {
      name: 'k',
      type: 'int',
      default: 10,
      min: 1,
      max: 100_000,
      description: 'How many clusters.',
    },
    {
      name: 'restarts',
      type: 'int',
      default: 3,
      min: 1,
      max: 1000,
      description: 'How many times to start from new centres. The least inertia wins.',
    },
    maxIterations(300, 'The most times to move the centres, from each start.'),
    {
      name: 'tolerance',
      type: 'float',
      default: 1e-4,
      min: 0,
      max: 1,
      description:
        "Stops once the centres' squared moves sum to at most this share of a dimension's mean variance.",
    },
    SEED,
  ],
  writes: 'INT64',
  ignoresEdges: true,
  estimate({ nodeCount, featureWidth = 1, threads }, values) {
    const k = Number(values.k);
    const perStart = 8 * nodeCount + 16 * k * featureWidth;
    return (
      pointsBytes(nodeCount + 3 * k, featureWidth, threads) +
      seedingBytes(nodeCount, k) +
      12 * nodeCount +
      Math.min(Number(values.restarts), 5) * perStart
    );
  },
  run({ nodeCount }, { values, features }, context) {
    const options = {
      k: Number(values.k),
      restarts: Number(values.restarts),
      maxIterations: Number(values.max_iterations),
      tolerance: Number(values.tolerance),
      seed: Number(values.seed),
    };
    checkFits('k', options.k, nodeCount);
    const points = pointsOf(features.node_properties, nodeCount, options.k, context);
    return describe(findCentres(points, options, context), options.k);
  },
};

function describe({ labels, centres, ...ending }: Clustering, k: number): Outcome {
  const dimension = centres.length / k;
  const used = new Set(labels);
  const { groups, count } = renumber(labels, k);
  const summary = { clusters: count, ...ending };
  if (count * dimension > MAX_CENTROID_NUMBERS) {
    const note =
      `The centroids are left out, since they have over ${MAX_CENTROID_NUMBERS} numbers. ` +
      "Average each cluster's properties to get them.";
    return { values: groups, summary: { ...summary, centroids: null, note } };
  }
  const centroids = [...used].map((centre) => [
    ...centres.subarray(centre * dimension, (centre + 1) * dimension),
  ]);
  return { values: groups, summary: { ...summary, centroids } };
}

const hdbscan: Algorithm = {
  name: 'hdbscan',
  displayName: 'HDBSCAN',
  category: 'clustering',
  description: 'Finds clusters of any shape, where the properties of nodes lie densely.',
  longDescription:
    'Exact, by Euclidean distance, keeping the most stable clusters. All the nodes together are ' +
    'never one cluster. Its time grows with the square of the number of nodes.',
  returns: 'An INT64 cluster id for each node, numbered from 0; null for noise.',
  parameters: [
    NODE_PROPERTIES,
    {
      name: 'min_cluster_size',
      type: 'int',
      default: 5,
      min: 2,
      max: 2 ** 32 - 1,
      description: 'The fewest nodes that make a cluster.',
    },
    {
      name: 'min_samples',
      type: 'int',
      default: null,
      min: 1,
      max: 2 ** 32 - 1,
      description:
        "How many nodes, with itself, measure a node's density; by default, min_cluster_size.",
    },
  ],
  writes: 'INT64',
  ignoresEdges: true,
  estimate({ nodeCount, featureWidth = 1, threads }, { min_samples, min_cluster_size }) {
    const neighbours = Math.min(nodeCount, Number(min_samples ?? min_cluster_size));
    return pointsBytes(nodeCount, featureWidth, threads) + nodeCount * (160 + 12 * neighbours);
  },
  run({ nodeCount }, { values, features }, context) {
    const minSize = Number(values.min_cluster_size);
    const minSamples = Number(values.min_samples ?? minSize);
    checkFits(values.min_samples ? 'min_samples' : 'min_cluster_size', minSamples, nodeCount);
    const points = pointsOf(features.node_properties, nodeCount, 0, context);
    const cores = coreDistances(points, minSamples, stage(context, 0, 0.3));
    const tree = reachabilityTree(points, cores, stage(context, 0.3, 1));
    const { labels, count } = stableClusters(tree, minSize);
    const noise = labels.reduce((sum, label) => sum + Number(Number.isNaN(label)), 0);
    return { values: labels, summary: { clusters: count, noise } };
  },
};

export const VECTOR_CLUSTERING: Algorithm[] = [kmeans, hdbscan];
