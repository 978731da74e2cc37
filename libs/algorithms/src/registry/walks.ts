import { ValidationError } from '@graph-olap/domain';
import type { Algorithm } from '../algorithm.js';
import { storedEdges } from '../estimate.js';
import { depthFirstOrder } from '../kernels/dfs.js';
import { NodeHeap } from '../structures/node-heap.js';
import { randomWalks } from '../kernels/random-walk.js';
import { spanningForest } from '../kernels/spanning-forest.js';
import { undirected, undirectedBytes } from '../views/undirected.js';
import { SEED } from './common-parameters.js';

/** Walks are returned as lists of keys, which take far more memory than the graph's arrays. */
const MAX_WALK_STEPS = 5_000_000;

const DFS: Algorithm = {
  name: 'dfs',
  displayName: 'Depth-first search',
  category: 'traversal',
  description: 'Numbers the nodes in the order that a depth-first walk from one node visits them.',
  longDescription: 'Follows edge direction, and takes neighbours in the order they were loaded.',
  returns: 'An INT64 for each node, from 0 at the source; null if it is not visited.',
  parameters: [
    { name: 'source', type: 'node', required: true, description: 'the node to start from' },
    {
      name: 'max_depth',
      type: 'int',
      default: null,
      min: 0,
      max: 1_000_000_000,
      description: 'Turn back at this many edges from the source.',
    },
  ],
  writes: 'INT64',
  estimate: (size) => 16 * size.nodeCount,
  run(graph, { values, nodes }) {
    const maxDepth = Number(values.max_depth ?? Infinity);
    const { order, visited } = depthFirstOrder(graph, nodes.source[0], maxDepth);
    return { values: order, summary: { visited } };
  },
};

const RANDOM_WALK: Algorithm = {
  name: 'random_walk',
  displayName: 'Random walk',
  category: 'traversal',
  description: 'Takes random walks along the edges.',
  longDescription:
    'Each step takes an out-edge in proportion to its weight. A walk ends early at a node with ' +
    `no way on. One run takes at most ${MAX_WALK_STEPS} steps.`,
  returns: 'A row of source and path for each walk.',
  parameters: [
    {
      name: 'source',
      type: 'node',
      required: false,
      many: true,
      description: 'the nodes to start from; by default, all',
    },
    {
      name: 'walk_length',
      type: 'int',
      default: 10,
      min: 1,
      max: 1_000_000,
      description: 'The nodes in a walk, its source included.',
    },
    {
      name: 'walks_per_node',
      type: 'int',
      default: 1,
      min: 1,
      max: 1_000_000,
      description: 'How many walks start from each source.',
    },
    SEED,
  ],
  weights: 'non-negative',
  estimate(size, values) {
    const length = Number(values.walk_length);
    const walks = Math.min(size.nodeCount * Number(values.walks_per_node), MAX_WALK_STEPS / length);
    return (size.isWeighted ? 8 * storedEdges(size) : 0) + Math.ceil(walks) * (250 + 15 * length);
  },
  run(graph, { values, nodes: { source } }) {
    const sources = source.length > 0 ? source : new Uint32Array(graph.nodeCount).map((_, u) => u);
    const [walksPerNode, walkLength] = [Number(values.walks_per_node), Number(values.walk_length)];
    const steps = sources.length * walksPerNode * walkLength;
    if (steps > MAX_WALK_STEPS) {
      throw new ValidationError(
        `these walks come to ${steps} steps, over the limit of ${MAX_WALK_STEPS}. ` +
          'Give fewer source_ids, or lower walks_per_node or walk_length.',
      );
    }
    const seed = Number(values.seed);
    const walks = randomWalks(graph, { sources, walksPerNode, walkLength, seed });
    return {
      table: [
        { name: 'source', type: 'node', values: walks.map(([start]) => start) },
        { name: 'path', type: 'nodes', values: walks },
      ],
      summary: { walks: walks.length },
    };
  },
};

const SPANNING_TREE: Algorithm = {
  name: 'minimum_spanning_tree',
  displayName: 'Minimum spanning tree',
  category: 'pathfinding',
  description: 'Picks the lightest set of edges that keeps each component connected.',
  longDescription: "Prim's method, with direction ignored. Each component gets a tree of its own.",
  returns: 'A row of source, target and weight for each edge, and their total_weight.',
  parameters: [
    {
      name: 'objective',
      type: 'choice',
      choices: ['minimum', 'maximum'],
      default: 'minimum',
      description: 'Whether the lightest or the heaviest edges are wanted.',
    },
  ],
  weights: 'any',
  ignoresDirection: true,
  defaultOrientation: 'undirected',
  // The search, and the tree's edges, which are copied twice on their way out of the thread.
  estimate: (size) =>
    undirectedBytes(size) + (NodeHeap.BYTES_PER_NODE + 13 + 3 * 16) * size.nodeCount,
  run(graph, { values }) {
    const objective = values.objective === 'maximum' ? 'maximum' : 'minimum';
    const { sources, targets, weights } = spanningForest(undirected(graph), objective);
    return {
      table: [
        { name: 'source', type: 'node', values: sources },
        { name: 'target', type: 'node', values: targets },
        { name: 'weight', type: 'DOUBLE', values: weights },
      ],
      summary: {
        total_weight: weights.reduce((sum, weight) => sum + weight, 0),
        edges: weights.length,
        trees: graph.nodeCount - weights.length,
      },
    };
  },
};

export const WALKS: Algorithm[] = [DFS, RANDOM_WALK, SPANNING_TREE];
