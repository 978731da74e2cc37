// Result: each node's PageRank; the scores sum to 1.
// Method: synchronous power iteration from the uniform start. Each node pulls from its in-edges, so
// threads never write to the same place. A node without out-edges spreads its rank as jumps do.
// Encoding: `shares[u]` is what u sends along one unit of weight. A step reads one such array and
// writes the other, so that it needs only one pass over the nodes.
// Source: Page, Brin, Motwani and Winograd, "The PageRank Citation Ranking" (1999).
import type { Csr, Graph } from '../csr.js';
import { chunkSize } from '../parallel/context.js';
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
  nextShares: Float64Array;
  /** For each chunk of `grain` nodes, the rank held by those that have nowhere to send it. */
  stranded: Float64Array;
  grain: number;
}

export function pageRank(graph: Graph, options: PageRankOptions, context: KernelContext): PageRank {
  const { nodeCount } = graph;
  const { dampingFactor, maxIterations, tolerance, sources = [] } = options;
  const grain = chunkSize(nodeCount);
  const walk: Walk = {
    outgoing: graph,
    incoming: transpose(graph),
    dampingFactor,
    isLanding: sharedUint8(nodeCount).fill(sources.length === 0 ? 1 : 0),
    jump: sharedFloat64(1),
    scores: sharedFloat64(nodeCount),
    outWeights: sharedFloat64(nodeCount),
    shares: sharedFloat64(nodeCount),
    nextShares: sharedFloat64(nodeCount),
    stranded: sharedFloat64(Math.ceil(nodeCount / grain)),
    grain,
  };
  for (const source of sources) walk.isLanding[source] = 1;
  const landings = new Set(sources).size || nodeCount;
  context.loop(START, walk)(0, nodeCount, grain);
  const swapped = { ...walk, shares: walk.nextShares, nextShares: walk.shares };
  const steps = [context.loop(STEP, walk), context.loop(STEP, swapped)];

  let iterations = 0;
  let converged = nodeCount === 0;
  while (!converged && iterations < maxIterations) {
    const stranded = walk.stranded.reduce((sum, rank) => sum + rank, 0);
    walk.jump[0] = (1 - dampingFactor + dampingFactor * stranded) / landings;
    converged = steps[iterations % 2](0, nodeCount, grain) < tolerance;
    context.progress(++iterations / maxIterations);
  }
  return { scores: walk.scores, iterations, converged };
}

const START = defineTask('pagerank.start', (walk: Walk) => (start, end) => {
  const { nodeCount, offsets, weights } = walk.outgoing;
  const { scores, outWeights, shares, stranded, grain } = walk;
  for (let u = start; u < end; u++) {
    if (!weights) outWeights[u] = offsets[u + 1] - offsets[u];
    else for (let e = offsets[u]; e < offsets[u + 1]; e++) outWeights[u] += weights[e];
    scores[u] = 1 / nodeCount;
    if (outWeights[u] === 0) stranded[start / grain] += scores[u];
    else shares[u] = scores[u] / outWeights[u];
  }
});

const STEP = defineTask('pagerank.step', (walk: Walk) => (start, end) => step(walk, start, end));

/** Returns the summed absolute change. */
function step(walk: Walk, start: number, end: number): number {
  const { scores, outWeights, shares, nextShares, isLanding, dampingFactor } = walk;
  const { offsets, targets, weights } = walk.incoming;
  const jump = walk.jump[0];
  let change = 0;
  let stranded = 0;
  for (let u = start, edge = offsets[start]; u < end; u++) {
    const last = offsets[u + 1];
    let received = 0;
    if (weights) for (; edge < last; edge++) received += weights[edge] * shares[targets[edge]];
    else for (; edge < last; edge++) received += shares[targets[edge]];
    const score = jump * isLanding[u] + dampingFactor * received;
    change += Math.abs(score - scores[u]);
    scores[u] = score;
    if (outWeights[u] === 0) stranded += score;
    else nextShares[u] = score / outWeights[u];
  }
  walk.stranded[start / walk.grain] = stranded;
  return change;
}
