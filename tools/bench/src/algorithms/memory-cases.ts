import { ALGORITHMS, NETWORKX_ALGORITHMS, sampleSources } from '@graph-olap/algorithms';
import { buildCsr, Random, sharedFloat32, sharedFloat64 } from '@graph-olap/algorithms';
import type { Algorithm, Feature, Graph, KernelJob } from '@graph-olap/algorithms';
import { SAMPLE } from './contests.js';
import { blockOf, busiestNode, weightsFor } from './graphs.js';
import type { EdgeList } from './graphs.js';
import { jobOf } from './ours.js';

export const ENTRIES = [...ALGORITHMS, ...NETWORKX_ALGORITHMS].filter(
  ({ trains, applies }) => !trains && !applies,
);

/** Nodes in each group of a given grouping: the size that gives most rows, and a usual one. */
export const GROUP_SIZES: Partial<Record<string, number[]>> = {
  modularity: [1, 100],
  community_profile: [2, 100],
};

export const SHAPES = [
  { name: 'directed', isUndirected: false, isWeighted: false },
  { name: 'undirected', isUndirected: true, isWeighted: false },
  { name: 'weighted directed', isUndirected: false, isWeighted: true },
  { name: 'weighted undirected', isUndirected: true, isWeighted: true },
] as const;
export type Shape = (typeof SHAPES)[number];

export interface Ends {
  source: number;
  target: number;
}

/** These repeat one search in the same arrays, for up to hours, so they are cancelled. */
export const REPEATING = [
  'closeness',
  'harmonic',
  'yens',
  'networkx/closeness_centrality',
  'networkx/harmonic_centrality',
];

/** Where the defaults would take long over the same arrays, or diverge on these weights. */
const PARAMETERS: Record<string, object> = {
  betweenness: SAMPLE,
  eigenvector: { max_iterations: 50 },
  hits: { max_iterations: 50 },
  katz: { alpha: 1e-6 },
  node2vec: { walks_per_node: 1, walk_length: 10, window_size: 2 },
  'networkx/betweenness_centrality': { k: SAMPLE.sample_size },
  'networkx/eigenvector_centrality': { max_iter: 1000, tol: 1e-5 },
  'networkx/katz_centrality': { alpha: 1e-6 },
};

export function projectAs(edges: EdgeList, { isUndirected, isWeighted }: Shape): Graph {
  const blocks = [blockOf(edges, isWeighted ? weightsFor(edges) : undefined)];
  const orientation = isUndirected ? 'undirected' : 'natural';
  return buildCsr({ nodeCount: edges.nodeCount, blocks, orientation });
}

/** The busiest node and one of the most hops from it, so that a search covers the graph. */
export function farApart(graph: Graph): Ends {
  const source = busiestNode(graph);
  const seen = new Set([source]);
  let target = source;
  for (target of seen) {
    for (const v of graph.targets.subarray(graph.offsets[target], graph.offsets[target + 1])) {
      seen.add(v);
    }
  }
  return { source, target };
}

export const FEATURE_WIDTH = 64;

/** Points scattered round a thousand centres. */
function clouds(name: string, nodeCount: number): Feature {
  const random = new Random(1);
  const centres = new Float32Array(1000 * FEATURE_WIDTH).map(() => random.next() - 0.5);
  const values = sharedFloat32(nodeCount * FEATURE_WIDTH);
  values.forEach((_, at) => (values[at] = centres[at % centres.length] + random.next() / 4));
  return { name, kind: 'vector', dimension: FEATURE_WIDTH, values };
}

/** Default parameters, with whatever nodes and properties the algorithm requires. */
export function typicalJob(
  algorithm: Algorithm,
  graph: Graph,
  ends: Ends,
  groupSize = 1,
): KernelJob {
  const { nodeCount } = graph;
  const groupCount = Math.ceil(nodeCount / groupSize);
  const given: Record<string, unknown> = { ...PARAMETERS[algorithm.name] };
  // The default length would pass the limit on steps from half a million nodes.
  if (algorithm.name === 'random_walk' && nodeCount > 500_000) given.walk_length = 4;
  const properties: KernelJob['inputs']['properties'] = {};
  const features: KernelJob['inputs']['features'] = {};
  for (const parameter of algorithm.parameters) {
    const { name } = parameter;
    if (parameter.type === 'node' && parameter.required) {
      const node = name === 'source' ? ends.source : ends.target;
      given[parameter.many ? `${name}_ids` : `${name}_id`] = parameter.many ? [node] : node;
    }
    if (parameter.type === 'property' && parameter.as === 'feature') {
      features[name] = parameter.required ? [clouds(name, nodeCount)] : [];
      if (parameter.required) given[name] = parameter.many ? [name] : name;
      continue;
    }
    if (parameter.type === 'property') properties[name] = [];
    if (parameter.type === 'property' && parameter.required) {
      given[name] = parameter.many ? [name] : name;
      const count = name === 'community_property' ? groupCount : 10;
      const values = sharedFloat64(nodeCount);
      values.forEach((_, u) => (values[u] = (u % groupCount) % count));
      const categories = Array.from({ length: count }, (_, index) => String(index));
      properties[name] = [{ name, values, categories }];
    }
  }
  const job = jobOf(algorithm.name, graph, given);
  const keyOrder = algorithm.needsKeyOrder ? sampleSources(nodeCount, null, 0) : undefined;
  return { ...job, inputs: { ...job.inputs, properties, features, keyOrder } };
}
