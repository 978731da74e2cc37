// Result: each node's PageRank; the scores sum to 1.
// Method: synchronous power iteration from the uniform start. Each node pulls from its in-edges, so
// threads never write to the same place. A node without out-edges spreads its rank as jumps do.
// Encoding: `shares[u]` is what u sends along one unit of weight.
// Source: Page, Brin, Motwani and Winograd, "The PageRank Citation Ranking" (1999).
import type { Csr, Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { sharedFloat64, sharedUint8 } from '../shared-arrays.js';
import { transpose } from '../views/transpose.js';

export interface PageRankOptions {
  dampingFactor: number;
  maxIterations: number;
  /** Stops once the summed absolute change of a step is below this. */
  tolerance: number;
  /** Where jumps land; if there are none, on every node. */
  sources?: number[];
}

export interface PageRank {
  scores: Float64Array;
  iterations: number;
  converged: boolean;
}

interface Walk {
  outgoing: Csr;
  incoming: Csr;
  dampingFactor: number;
  isLanding: Uint8Array;
  /** Its one element is the rank that jumps to each landing node in this step. */
  jump: Float64Array;
  scores: Float64Array;
  outWeights: Float64Array;
  shares: Float64Array;
}

export function pageRank(graph: Graph, options: PageRankOptions, context: KernelContext): PageRank {
  const { nodeCount } = graph;
  const { dampingFactor, maxIterations, tolerance, sources = [] } = options;
  const walk: Walk = {
    outgoing: graph,
    incoming: transpose(graph),
    dampingFactor,
    isLanding: sharedUint8(nodeCount).fill(sources.length === 0 ? 1 : 0),
    jump: sharedFloat64(1),
    scores: sharedFloat64(nodeCount).fill(1 / nodeCount),
    outWeights: sharedFloat64(nodeCount),
    shares: sharedFloat64(nodeCount),
  };
  for (const source of sources) walk.isLanding[source] = 1;
  const landings = new Set(sources).size || nodeCount;
  context.loop(WEIGH, walk)(0, nodeCount);
  const share = context.loop(SHARE, walk);
  const pull = context.loop(PULL, walk);

  let iterations = 0;
  let converged = nodeCount === 0;
  while (!converged && iterations < maxIterations) {
    const stranded = share(0, nodeCount, 16384);
    walk.jump[0] = (1 - dampingFactor + dampingFactor * stranded) / landings;
    converged = pull(0, nodeCount) < tolerance;
    context.progress(++iterations / maxIterations);
  }
  return { scores: walk.scores, iterations, converged };
}

const WEIGH = defineTask('pagerank.weigh', (walk: Walk) => (start, end) => {
  const { offsets, weights } = walk.outgoing;
  for (let u = start; u < end; u++) {
    if (!weights) walk.outWeights[u] = offsets[u + 1] - offsets[u];
    else for (let e = offsets[u]; e < offsets[u + 1]; e++) walk.outWeights[u] += weights[e];
  }
});

/** Sums the rank held by nodes that have nowhere to send it. */
const SHARE = defineTask('pagerank.share', (walk: Walk) => (start, end) => {
  const { scores, outWeights, shares } = walk;
  let stranded = 0;
  for (let u = start; u < end; u++) {
    if (outWeights[u] === 0) stranded += scores[u];
    else shares[u] = scores[u] / outWeights[u];
  }
  return stranded;
});

/** Sums the absolute change. */
const PULL = defineTask('pagerank.pull', (walk: Walk) => (start, end) => {
  const { scores, shares, isLanding, dampingFactor } = walk;
  const { offsets, targets, weights } = walk.incoming;
  const jump = walk.jump[0];
  let change = 0;
  for (let u = start; u < end; u++) {
    const last = offsets[u + 1];
    let received = 0;
    if (weights)
      for (let e = offsets[u]; e < last; e++) received += weights[e] * shares[targets[e]];
    else for (let e = offsets[u]; e < last; e++) received += shares[targets[e]];
    const score = jump * isLanding[u] + dampingFactor * received;
    change += Math.abs(score - scores[u]);
    scores[u] = score;
  }
  return change;
});
