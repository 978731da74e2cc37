import type { Algorithm, Inputs, Outcome, Parameter } from '../algorithm.js';
import { MIB } from '../estimate.js';
import type { GraphSize } from '../estimate.js';
import { propagateLabels } from '../kernels/label-propagation.js';
import { leidenCommunities } from '../kernels/leiden.js';
import { louvainCommunities } from '../kernels/louvain.js';
import type { Communities, SearchOptions } from '../modularity-search/search.js';
import { undirectedBytes } from '../views/undirected.js';
import { maxIterations, SEED } from './common-parameters.js';

const COMMUNITIES = {
  category: 'community',
  returns: 'An INT64 community id for each node, numbered from 0 the same way on every run.',
  writes: 'INT64',
  weights: 'non-negative',
  ignoresDirection: true,
  defaultOrientation: 'undirected',
} as const;

const SEARCH_PARAMETERS: Parameter[] = [
  {
    name: 'resolution',
    type: 'float',
    default: 1,
    min: 0,
    max: 1_000_000,
    description: 'Higher values give more, smaller communities.',
  },
  {
    name: 'max_phases',
    type: 'int',
    default: 20,
    min: 1,
    max: 1000,
    description: 'The most times that nodes are moved and then merged.',
  },
  maxIterations(20, 'The most sweeps over the nodes in each phase.'),
  SEED,
];

function searchOptionsOf({ values }: Inputs): SearchOptions {
  return {
    resolution: Number(values.resolution),
    maxPhases: Number(values.max_phases),
    maxIterations: Number(values.max_iterations),
    seed: Number(values.seed),
  };
}

function outcomeOf({ groups, count, modularity, phases }: Communities): Outcome {
  return { values: groups, summary: { communities: count, modularity, phases } };
}

/** At each end of an edge: a reordered copy, and a target and a weight for the merged levels. */
function hierarchyBytes(size: GraphSize): number {
  return undirectedBytes(size) + (size.isWeighted ? 48 : 32) * size.edgeCount;
}

export const louvain: Algorithm = {
  ...COMMUNITIES,
  name: 'louvain',
  displayName: 'Louvain',
  description: 'Finds communities with many edges inside and few between.',
  longDescription:
    'Raises modularity by moving nodes between communities, then merges each community into one ' +
    'node and repeats; last, single nodes may move again. Direction is ignored, and parallel ' +
    'edges each count.',
  parameters: SEARCH_PARAMETERS,
  estimate: (size) => hierarchyBytes(size) + (105 + 30 * size.threads) * size.nodeCount,
  run: (graph, inputs, context) =>
    outcomeOf(louvainCommunities(graph, searchOptionsOf(inputs), context)),
};

export const leiden: Algorithm = {
  ...COMMUNITIES,
  name: 'leiden',
  displayName: 'Leiden',
  description: 'Finds communities as Louvain does, each of them connected.',
  longDescription:
    'Louvain with a refinement in each phase that splits communities into well-connected parts; ' +
    'last, single nodes may move again. Direction is ignored, and parallel edges each count.',
  parameters: SEARCH_PARAMETERS,
  estimate: (size) => hierarchyBytes(size) + (180 + 34 * size.threads) * size.nodeCount,
  run: (graph, inputs, context) =>
    outcomeOf(leidenCommunities(graph, searchOptionsOf(inputs), context)),
};

export const label_propagation: Algorithm = {
  ...COMMUNITIES,
  name: 'label_propagation',
  displayName: 'Label propagation',
  description: 'Finds communities by letting each node adopt the commonest label around it.',
  longDescription:
    'Nodes take turns in a seeded order, and ties are drawn by lot. Direction is ignored, and ' +
    'parallel edges each count.',
  parameters: [maxIterations(100, 'The most sweeps over the nodes.'), SEED],
  estimate: (size) =>
    undirectedBytes(size) + (14 + (size.isWeighted ? 8 : 4) * size.threads) * size.nodeCount + MIB,
  run(graph, { values }, context) {
    const options = { maxIterations: Number(values.max_iterations), seed: Number(values.seed) };
    const { groups, count, ...settling } = propagateLabels(graph, options, context);
    return { values: groups, summary: { communities: count, ...settling } };
  },
};
