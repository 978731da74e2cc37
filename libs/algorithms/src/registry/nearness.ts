import type { Algorithm, BoolParameter } from '../algorithm.js';
import { closeness } from '../kernels/closeness.js';
import { degree } from '../kernels/degree.js';
import { distanceSumsBytes } from '../kernels/distance-sums.js';
import { harmonic } from '../kernels/harmonic.js';

const WF_IMPROVED: BoolParameter = {
  name: 'wf_improved',
  type: 'bool',
  default: true,
  description: 'Multiply by the share of nodes that reach the node (Wasserman and Faust).',
};

const DEGREE: Algorithm = {
  name: 'degree',
  displayName: 'Degree',
  category: 'centrality',
  description: 'Counts the edges of each node, or sums their weights.',
  longDescription:
    'Out-edges by default; orientation reverse gives in-edges, and undirected gives both. ' +
    'Parallel edges each count.',
  returns: 'A DOUBLE for each node.',
  parameters: [],
  writes: 'DOUBLE',
  weights: 'any',
  estimate: (size) => 8 * size.nodeCount,
  run: (graph) => ({ values: degree(graph) }),
};

const FROM_DISTANCES = {
  category: 'centrality',
  longDescription:
    'Searches from every node, so the time grows with nodes times edges. Distances run towards ' +
    'the node; orientation reverse measures them from it. A weight is a length.',
  writes: 'DOUBLE',
  weights: 'non-negative',
  estimate: distanceSumsBytes,
} as const satisfies Partial<Algorithm>;

export const CLOSENESS: Algorithm = {
  ...FROM_DISTANCES,
  name: 'closeness',
  displayName: 'Closeness centrality',
  description: 'Scores a node by the inverse of its mean distance from the nodes that reach it.',
  returns: 'A DOUBLE for each node; 0 if no other reaches it.',
  parameters: [WF_IMPROVED],
  run: (graph, { values }, context) => ({
    values: closeness(graph, values.wf_improved === true, context),
  }),
};

export const HARMONIC: Algorithm = {
  ...FROM_DISTANCES,
  name: 'harmonic',
  displayName: 'Harmonic centrality',
  description: 'Sums the inverse distances to a node from all others.',
  returns: 'A DOUBLE for each node.',
  parameters: [
    {
      name: 'normalized',
      type: 'bool',
      default: false,
      description: 'Divide by the number of other nodes.',
    },
  ],
  run: (graph, { values }, context) => ({
    values: harmonic(graph, values.normalized === true, context),
  }),
};

export const NEARNESS: Algorithm[] = [DEGREE, CLOSENESS, HARMONIC];
