import type { Algorithm, NodeParameter, Outcome } from '../algorithm.js';
import { MIB } from '../estimate.js';
import { hopDistances } from '../kernels/bfs.js';
import type { Distances } from '../kernels/bfs.js';
import { shortestPath } from '../kernels/shortest-path.js';
import { pathCosts } from '../kernels/sssp.js';
import { NodeHeap } from '../structures/node-heap.js';
import { undirected, undirectedBytes } from '../views/undirected.js';

const SOURCE: NodeParameter = {
  name: 'source',
  type: 'node',
  required: true,
  description: 'the node that distances are measured from',
};

function outcomeOf({ distances, reached }: Distances): Outcome {
  return { values: distances, summary: { reached } };
}

export const bfs: Algorithm = {
  name: 'bfs',
  displayName: 'Breadth-first search',
  category: 'traversal',
  description: 'Counts the hops from one node to every other.',
  longDescription: 'Breadth-first search along the edges.',
  returns: 'An INT64 number of hops for each node, or null if it cannot be reached.',
  parameters: [SOURCE],
  writes: 'INT64',
  estimate: ({ nodeCount }) => 13 * nodeCount,
  run: (graph, { nodes }) => outcomeOf(hopDistances(graph, nodes.source[0])),
};

export const sssp: Algorithm = {
  name: 'sssp',
  displayName: 'Single-source shortest paths',
  category: 'pathfinding',
  description: 'Finds the cost of the cheapest path from one node to every other.',
  longDescription: "Dijkstra's method. Without a weight property, each edge costs 1.",
  returns: 'A DOUBLE cost for each node, or null if it cannot be reached.',
  parameters: [SOURCE],
  writes: 'DOUBLE',
  weights: 'non-negative',
  estimate: ({ nodeCount, isWeighted }) =>
    isWeighted ? (8 + NodeHeap.BYTES_PER_NODE) * nodeCount + MIB : 13 * nodeCount,
  run: (graph, { nodes }) => outcomeOf(pathCosts(graph, nodes.source[0])),
};

export const shortest_path: Algorithm = {
  name: 'shortest_path',
  displayName: 'Shortest path',
  category: 'pathfinding',
  description: 'Finds a path with the fewest hops between two nodes.',
  longDescription: 'Breadth-first search that ignores edge direction.',
  returns: 'The keys along the path and its length in hops, or null if there is none.',
  parameters: [
    { name: 'source', type: 'node', required: true, description: 'the node where the path starts' },
    { name: 'target', type: 'node', required: true, description: 'the node where the path ends' },
    {
      name: 'max_depth',
      type: 'int',
      default: 10,
      min: 1,
      max: 50,
      description: 'The most hops that the path may have.',
    },
  ],
  ignoresDirection: true,
  defaultOrientation: 'undirected',
  estimate: (size) => undirectedBytes(size) + 8 * size.nodeCount,
  run(graph, { values, nodes: { source, target } }) {
    const maxDepth = Number(values.max_depth);
    return { path: shortestPath(undirected(graph), source[0], target[0], maxDepth) };
  },
};
