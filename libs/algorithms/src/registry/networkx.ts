// Kernels that give the values of NetworkX's functions of the same name, with its parameters and
// defaults, on the graph that the bridge would build: one whose parallel edges are merged.
import { AppError, ValidationError } from '@graph-olap/domain';
import type { Algorithm, Inputs, NumberParameter, Outcome } from '../algorithm.js';
import type { Graph } from '../csr.js';
import { graphBytes, MIB } from '../estimate.js';
import { betweenness, sampleSources } from '../kernels/betweenness.js';
import { degree } from '../kernels/degree.js';
import { directedClustering } from '../kernels/directed-clustering.js';
import { eigenvector } from '../kernels/eigenvector.js';
import { katz } from '../kernels/katz.js';
import { pageRank, pageRankBytes } from '../kernels/pagerank.js';
import type { Scores, StoppingRule } from '../kernels/power-iteration.js';
import { merged } from '../views/merged.js';
import { transposeBytes } from '../views/transpose.js';
import { betweenness as BETWEENNESS } from './betweenness.js';
import { maxIterations, SEED } from './common-parameters.js';
import { CLOSENESS, HARMONIC } from './nearness.js';
import { EIGENVECTOR, KATZ, KATZ_PARAMETERS } from './spectral.js';

type StandIn = Pick<Algorithm, 'description' | 'parameters' | 'estimate' | 'run'> &
  Partial<Algorithm>;

function standIn(name: string, entry: StandIn): Algorithm {
  return {
    category: 'centrality',
    returns: 'A DOUBLE for each node.',
    writes: 'DOUBLE',
    ...entry,
    name: `networkx/${name}`,
    displayName: name,
    longDescription: `Gives the values of networkx.${name}, and needs no Python.`,
  };
}

/** For a kernel to which parallel edges would make a difference. */
function onMergedEdges(entry: StandIn): StandIn {
  return {
    ...entry,
    estimate: (size, values) => graphBytes(size) + entry.estimate(size, values),
    run: (graph, inputs, context) => entry.run(merged(graph), inputs, context),
  };
}

function stopping(steps: number): NumberParameter[] {
  const description = 'Stop when the mean absolute change is below this.';
  return [
    { ...maxIterations(steps, 'Fail if it has not converged by then.'), name: 'max_iter' },
    { name: 'tol', type: 'float', default: 1e-6, min: 0, max: 1, description },
  ];
}

function ruleOf({ nodeCount }: Graph, { max_iter, tol }: Inputs['values']): StoppingRule {
  return { maxIterations: Number(max_iter), tolerance: Math.max(1, nodeCount) * Number(tol) };
}

function ifConverged(name: string, result: Scores, remedy = 'Raise max_iter or tol'): Outcome {
  const { scores, iterations, converged } = result;
  if (converged) return { values: scores, summary: { iterations, converged } };
  const message = `${name} failed: it did not converge in ${iterations} steps. ${remedy}.`;
  throw new AppError('ALGORITHM_FAILED', message, { algorithm_name: name });
}

const DEGREE_CENTRALITY: StandIn = {
  description: "Divides each node's edges, in and out, by the number of other nodes.",
  parameters: [],
  estimate: (size) => 9 * size.nodeCount,
  run(graph) {
    const degrees = degree(graph);
    if (graph.nodeCount === 1) return { values: degrees.fill(1) };
    if (!graph.isUndirected) for (const v of graph.targets) degrees[v]++;
    const scale = 1 / (graph.nodeCount - 1);
    for (let u = 0; u < graph.nodeCount; u++) degrees[u] *= scale;
    return { values: degrees };
  },
};

const BETWEENNESS_CENTRALITY: StandIn = {
  description: 'Gives the share of shortest paths between other nodes that pass through a node.',
  parameters: [
    {
      name: 'k',
      type: 'int',
      default: null,
      min: 1,
      max: 2 ** 32 - 1,
      description: 'Estimate from this many random sources; leave it out for exact scores.',
    },
    {
      name: 'normalized',
      type: 'bool',
      default: true,
      description: 'Divide by the pairs of nodes.',
    },
    { ...SEED, description: 'Fixes the sample. Exact scores do not depend on it.' },
  ],
  weights: 'non-negative',
  estimate: (size, { k }) => BETWEENNESS.estimate(size, { sample_size: k }) + size.nodeCount,
  run(graph, { values: { k, normalized, seed } }, context) {
    const { nodeCount, isUndirected } = graph;
    const sources = sampleSources(nodeCount, k === null ? null : Number(k), Number(seed));
    const scores = betweenness(graph, sources, context);
    const isSource = new Uint8Array(nodeCount);
    for (const source of sources) isSource[source] = 1;
    const scale = normalized ? 1 / (nodeCount - 2) : (nodeCount - 1) / (isUndirected ? 2 : 1);
    for (let u = 0; u < nodeCount; u++) {
      // A mean over the sources other than the node itself.
      if (scores[u] > 0) scores[u] *= scale / (sources.length - isSource[u]);
    }
    return { values: scores };
  },
};

const CLUSTERING: StandIn = {
  description: 'Gives the share of the triangles possible at each node that exist.',
  category: 'clustering',
  parameters: [],
  estimate: (size) => transposeBytes(size) + (9 + 5 * size.threads) * size.nodeCount + 2 * MIB,
  run: (graph, _inputs, context) => ({ values: directedClustering(graph, context) }),
};

const PAGERANK: StandIn = {
  description: 'Scores a node by the scores of the nodes that link to it.',
  parameters: [
    { name: 'alpha', type: 'float', default: 0.85, min: 0, max: 1, description: 'The damping.' },
    ...stopping(100),
  ],
  weights: 'non-negative',
  estimate: pageRankBytes,
  run(graph, { values }, context) {
    const options = { ...ruleOf(graph, values), dampingFactor: Number(values.alpha) };
    return ifConverged('pagerank', pageRank(graph, options, context));
  },
};

const EIGENVECTOR_CENTRALITY: StandIn = {
  ...EIGENVECTOR,
  parameters: stopping(100),
  run(graph, { values }, context) {
    if (graph.nodeCount === 0) {
      throw new ValidationError(
        'eigenvector_centrality needs nodes. Select a label that has some.',
      );
    }
    return ifConverged(
      'eigenvector_centrality',
      eigenvector(graph, ruleOf(graph, values), context),
    );
  },
};

const KATZ_CENTRALITY: StandIn = {
  ...KATZ,
  parameters: [...KATZ_PARAMETERS, ...stopping(1000)],
  run(graph, { values }, context) {
    const [alpha, beta] = [Number(values.alpha), Number(values.beta)];
    const isNormalised = values.normalized === true;
    const result = katz(graph, { ...ruleOf(graph, values), alpha, beta, isNormalised }, context);
    return ifConverged('katz_centrality', result, 'Lower alpha, or raise max_iter');
  },
};

export const STAND_INS: Algorithm[] = [
  standIn('betweenness_centrality', BETWEENNESS_CENTRALITY),
  standIn('closeness_centrality', CLOSENESS),
  standIn('clustering', onMergedEdges(CLUSTERING)),
  standIn('degree_centrality', onMergedEdges(DEGREE_CENTRALITY)),
  standIn('eigenvector_centrality', onMergedEdges(EIGENVECTOR_CENTRALITY)),
  standIn('harmonic_centrality', { ...HARMONIC, parameters: [] }),
  standIn('katz_centrality', onMergedEdges(KATZ_CENTRALITY)),
  standIn('pagerank', onMergedEdges(PAGERANK)),
];
