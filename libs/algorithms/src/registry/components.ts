import type { Algorithm, Outcome } from '../algorithm.js';
import { kosarajuComponents } from '../kernels/scc-kosaraju.js';
import { stronglyConnectedComponents } from '../kernels/scc.js';
import { weaklyConnectedComponents } from '../kernels/wcc.js';
import type { Partition } from '../structures/partition.js';
import { transposeBytes } from '../views/transpose.js';
import { maxIterations } from './common-parameters.js';

const COMPONENTS = {
  category: 'community',
  returns: 'An INT64 component id for each node, numbered from 0 the same way on every run.',
  writes: 'INT64',
} as const;

const PASSES = maxIterations(100, 'The most passes over the edges. One is always enough.');

function outcomeOf({ groups, count }: Partition): Outcome {
  return { values: groups, summary: { components: count } };
}

export const wcc: Algorithm = {
  ...COMPONENTS,
  name: 'wcc',
  displayName: 'Weakly connected components',
  description: 'Groups the nodes that are linked, whichever way the edges point.',
  longDescription: 'Union-find, in one pass over the edges.',
  parameters: [PASSES],
  ignoresDirection: true,
  estimate: ({ nodeCount }) => 4 * nodeCount,
  run: (graph) => outcomeOf(weaklyConnectedComponents(graph)),
};

export const scc: Algorithm = {
  ...COMPONENTS,
  name: 'scc',
  displayName: 'Strongly connected components',
  description: 'Groups the nodes that can all reach each other along the edges.',
  longDescription: "Tarjan's method: one depth-first search.",
  parameters: [PASSES],
  estimate: ({ nodeCount }) => 28 * nodeCount,
  run: (graph) => outcomeOf(stronglyConnectedComponents(graph)),
};

export const scc_kosaraju: Algorithm = {
  ...COMPONENTS,
  name: 'scc_kosaraju',
  displayName: 'Strongly connected components (Kosaraju)',
  description: 'Finds the same groups as scc, by two searches.',
  longDescription: "Kosaraju's method: one search along the edges, and one against them.",
  parameters: [],
  estimate: (size) => transposeBytes({ ...size, isWeighted: false }) + 21 * size.nodeCount,
  run: (graph) => outcomeOf(kosarajuComponents(graph)),
};
