import { AppError } from '@graph-olap/domain';
import type { Algorithm } from './algorithm.js';
import { pageRank } from './kernels/pagerank.js';
import { shortestPath } from './kernels/shortest-path.js';
import { weaklyConnectedComponents } from './kernels/wcc.js';

const MAX_ITERATIONS = {
  name: 'max_iterations',
  type: 'int',
  default: 100,
  min: 1,
  max: 1_000_000_000,
} as const;

const pagerank: Algorithm = {
  name: 'pagerank',
  displayName: 'PageRank',
  category: 'centrality',
  description: 'Scores a node by the scores of the nodes that link to it.',
  longDescription:
    'Power iteration from equal scores. A node without out-edges spreads its score over all ' +
    'nodes, and parallel edges each count.',
  returns: 'A DOUBLE for each node; the scores sum to 1.',
  parameters: [
    {
      name: 'damping_factor',
      type: 'float',
      default: 0.85,
      min: 0,
      max: 1,
      description: 'The chance of following an edge rather than jumping to any node.',
    },
    { ...MAX_ITERATIONS, default: 200, description: 'The most steps to take.' },
    {
      name: 'tolerance',
      type: 'float',
      // At 1e-6, the sixth decimal of a score can still be wrong.
      default: 1e-8,
      min: 0,
      max: 1,
      description: 'Stop when the summed absolute change is below this; 0 takes every step.',
    },
  ],
  nodeParameters: [],
  writes: 'DOUBLE',
  bytesPerNode: 16,
  run(graph, { values, onProgress }) {
    const { scores, ...summary } = pageRank(graph, {
      dampingFactor: values.damping_factor,
      maxIterations: values.max_iterations,
      tolerance: values.tolerance,
      onIteration: (iterations) => onProgress(iterations / values.max_iterations),
    });
    return { values: scores, summary };
  },
};

const wcc: Algorithm = {
  name: 'wcc',
  displayName: 'Weakly connected components',
  category: 'community',
  description: 'Groups the nodes that are linked, whichever way the edges point.',
  longDescription: 'Union-find. Components are numbered from 0, the same way on every run.',
  returns: 'An INT64 component id for each node.',
  parameters: [
    { ...MAX_ITERATIONS, description: 'The most passes over the edges. One is always enough.' },
  ],
  nodeParameters: [],
  writes: 'INT64',
  fixedOrientation: 'natural',
  bytesPerNode: 8,
  run(graph) {
    const { component, count } = weaklyConnectedComponents(graph);
    return { values: component, summary: { components: count } };
  },
};

const shortest_path: Algorithm = {
  name: 'shortest_path',
  displayName: 'Shortest path',
  category: 'pathfinding',
  description: 'Finds a path with the fewest hops between two nodes.',
  longDescription: 'Breadth-first search that ignores edge direction.',
  returns: 'The keys along the path and its length in hops, or null if there is none.',
  parameters: [
    {
      name: 'max_depth',
      type: 'int',
      default: 10,
      min: 1,
      max: 50,
      description: 'The most hops that the path may have.',
    },
  ],
  nodeParameters: [
    { name: 'source', description: 'the node where the path starts' },
    { name: 'target', description: 'the node where the path ends' },
  ],
  fixedOrientation: 'undirected',
  bytesPerNode: 8,
  run: (graph, { values }) => ({
    path: shortestPath(graph, values.source, values.target, values.max_depth),
  }),
};

export const ALGORITHMS: readonly Algorithm[] = [pagerank, wcc, shortest_path];

export function findAlgorithm(name: string): Algorithm {
  const algorithm = ALGORITHMS.find((candidate) => candidate.name === name);
  if (algorithm) return algorithm;
  const known = ALGORITHMS.map((candidate) => candidate.name).join(', ');
  throw new AppError('ALGORITHM_NOT_FOUND', `Algorithm ${name} not found. Choose from: ${known}.`, {
    algorithm_name: name,
  });
}
