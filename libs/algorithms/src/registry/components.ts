import type { Algorithm, Inputs, NumberParameter, Outcome } from '../algorithm.js';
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

const EXACT = 'has no effect: the components are exact, and need no iterations.';

/** Clients send it, so it is not refused as other parameters without effect are. */
const UNUSED_LIMIT: NumberParameter = {
  ...maxIterations(1, `Accepted, but ${EXACT}`),
  default: null,
};

function outcomeOf({ groups, count }: Partition, { values }: Inputs): Outcome {
  const note = values.max_iterations == null ? undefined : { note: `max_iterations ${EXACT}` };
  return { values: groups, summary: { components: count, ...note } };
}

export const wcc: Algorithm = {
  ...COMPONENTS,
  name: 'wcc',
  displayName: 'Weakly connected components',
  description: 'Groups the nodes that are linked, whichever way the edges point.',
  longDescription: 'Union-find, in one pass over the edges.',
  parameters: [UNUSED_LIMIT],
  ignoresDirection: true,
  estimate: ({ nodeCount }) => 4 * nodeCount,
  run: (graph, inputs) => outcomeOf(weaklyConnectedComponents(graph), inputs),
};

export const scc: Algorithm = {
  ...COMPONENTS,
  name: 'scc',
  displayName: 'Strongly connected components',
  description: 'Groups the nodes that can all reach each other along the edges.',
  longDescription: "Tarjan's method: one depth-first search.",
  parameters: [UNUSED_LIMIT],
  estimate: ({ nodeCount }) => 28 * nodeCount,
  run: (graph, inputs) => outcomeOf(stronglyConnectedComponents(graph), inputs),
};

export const scc_kosaraju: Algorithm = {
  ...COMPONENTS,
  name: 'scc_kosaraju',
  displayName: 'Strongly connected components (Kosaraju)',
  description: 'Finds the same groups as scc, by two searches.',
  longDescription: "Kosaraju's method: one search along the edges, and one against them.",
  parameters: [],
  estimate: (size) => transposeBytes({ ...size, isWeighted: false }) + 21 * size.nodeCount,
  run: (graph, inputs) => outcomeOf(kosarajuComponents(graph), inputs),
};
