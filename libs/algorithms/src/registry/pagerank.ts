import type { Algorithm } from '../algorithm.js';
import { pageRank, pageRankBytes } from '../kernels/pagerank.js';
import { maxIterations } from './common-parameters.js';

export const pagerank: Algorithm = {
  name: 'pagerank',
  displayName: 'PageRank',
  category: 'centrality',
  description: 'Scores a node by the scores of the nodes that link to it.',
  longDescription:
    'Power iteration from equal scores. A node shares its score among its out-edges by weight, ' +
    'and parallel edges each count. Jumps, and the score of a node without out-edges, go evenly ' +
    'to all nodes, or to the source nodes if any are given.',
  returns: 'A DOUBLE for each node; the scores sum to 1.',
  parameters: [
    {
      name: 'damping_factor',
      type: 'float',
      default: 0.85,
      min: 0,
      max: 1,
      description: 'The chance of following an edge rather than jumping.',
    },
    maxIterations(200, 'The most steps to take.'),
    {
      name: 'tolerance',
      type: 'float',
      // At 1e-6, the sixth decimal of a score can still be wrong.
      default: 1e-8,
      min: 0,
      max: 1,
      description: 'Stop when the summed absolute change is below this; 0 takes every step.',
    },
    {
      name: 'source',
      type: 'node',
      required: false,
      many: true,
      description: 'the nodes that every jump lands on, for personalised PageRank',
    },
  ],
  writes: 'DOUBLE',
  weights: 'non-negative',
  estimate: pageRankBytes,
  run(graph, { values, nodes }, context) {
    const options = {
      dampingFactor: Number(values.damping_factor),
      maxIterations: Number(values.max_iterations),
      tolerance: Number(values.tolerance),
      sources: nodes.source,
    };
    const { scores, ...summary } = pageRank(graph, options, context);
    return { values: scores, summary };
  },
};
