import type { Algorithm } from '../algorithm.js';
import { betweenness as sumDependencies, sampleSources } from '../kernels/betweenness.js';
import { NodeHeap } from '../structures/node-heap.js';
import { SEED } from './common-parameters.js';

export const betweenness: Algorithm = {
  name: 'betweenness',
  displayName: 'Betweenness centrality',
  category: 'centrality',
  description: 'Scores a node by how many shortest paths between other nodes pass through it.',
  longDescription:
    "Brandes's method. Each pair of nodes shares one point among its shortest paths, and parallel " +
    'edges make one step. A sampled score is scaled up to estimate the exact one. Weights are ' +
    'lengths, and must be positive.',
  returns: 'A DOUBLE for each node, not normalised.',
  parameters: [
    {
      name: 'sample_size',
      type: 'int',
      default: null,
      min: 1,
      max: 2 ** 32 - 1,
      description: 'How many random nodes to start paths from; leave it out for exact scores.',
    },
    { ...SEED, description: 'Fixes the sample. Exact scores do not depend on it.' },
  ],
  writes: 'DOUBLE',
  weights: 'non-negative',
  estimate({ nodeCount, edgeCount, isWeighted, threads }, { sample_size }) {
    const perNode = 40 + (isWeighted ? 8 + NodeHeap.BYTES_PER_NODE : 0);
    const searching = Math.min(threads, Number(sample_size ?? threads));
    return 12 * nodeCount + searching * (perNode * nodeCount + 4 * edgeCount);
  },
  run(graph, { values }, context) {
    const size = values.sample_size === null ? null : Number(values.sample_size);
    const sources = sampleSources(graph.nodeCount, size, Number(values.seed));
    const scores = sumDependencies(graph, sources, context);
    // An undirected pair is met from both ends.
    const scale = graph.nodeCount / sources.length / (graph.isUndirected ? 2 : 1);
    for (let u = 0; u < scores.length; u++) scores[u] *= scale;
    return { values: scores, summary: { sources: sources.length } };
  },
};
