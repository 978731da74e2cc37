import type { Algorithm } from '../algorithm.js';
import { shortestPath } from '../kernels/shortest-path.js';
import { undirected, undirectedBytes } from '../views/undirected.js';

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
