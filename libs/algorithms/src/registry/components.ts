import type { Algorithm } from '../algorithm.js';
import { weaklyConnectedComponents } from '../kernels/wcc.js';
import { maxIterations } from './common-parameters.js';

export const wcc: Algorithm = {
  name: 'wcc',
  displayName: 'Weakly connected components',
  category: 'community',
  description: 'Groups the nodes that are linked, whichever way the edges point.',
  longDescription: 'Union-find. Components are numbered from 0, the same way on every run.',
  returns: 'An INT64 component id for each node.',
  parameters: [maxIterations(100, 'The most passes over the edges. One is always enough.')],
  writes: 'INT64',
  ignoresDirection: true,
  estimate: ({ nodeCount }) => 8 * nodeCount,
  run(graph) {
    const { component, count } = weaklyConnectedComponents(graph);
    return { values: component, summary: { components: count } };
  },
};
