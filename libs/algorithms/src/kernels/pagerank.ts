// Result: each node's PageRank; the scores sum to 1.
// Method: synchronous power iteration from the uniform start. Each node pulls from its in-edges, so
// threads never write to the same place. A node without out-edges spreads its rank as jumps do.
// Encoding: `shares[slots[u]]` is what u sends along one unit of weight. A step reads one such array
// and writes the other, so that it needs only one pass. The rest go by row of the inflow.
// Source: Page, Brin, Motwani and Winograd, "The PageRank Citation Ranking" (1999).
import type { Csr, Graph } from '../csr.js';
import { MIB } from '../estimate.js';
import type { GraphSize } from '../estimate.js';
import { chunkSize } from '../parallel/context.js';
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { sharedFloat64, sharedUint32, sharedUint8 } from '../shared-arrays.js';
import { inflowBytes, inflowOf } from '../views/inflow.js';
import type { Inflow } from '../views/inflow.js';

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
  incoming: Inflow;
  dampingFactor: number;
  isLanding: Uint8Array;
  /** Its one element is the rank that jumps to each landing node in this step. */
  jump: Float64Array;
  scores: Float64Array;
  outWeights: Float64Array;
  rowSlots: Uint32Array;
  shares: Float64Array;
  nextShares: Float64Array;
  /** For each chunk of `grain` rows, the rank held by those that have nowhere to send it. */
  stranded: Float64Array;
  grain: number;
}

export function pageRank(graph: Graph, options: PageRankOptions, context: KernelContext): PageRank {
  const { nodeCount } = graph;
  const { dampingFactor, maxIterations, tolerance, sources = [] } = options;
  const grain = chunkSize(nodeCount);
  const incoming = inflowOf(graph, context);
  const walk: Walk = {
    outgoing: graph,
    incoming,
    dampingFactor,
    isLanding: landingRows(incoming, sources),
    jump: sharedFloat64(1),
    scores: sharedFloat64(nodeCount),
    outWeights: sharedFloat64(nodeCount),
    rowSlots: sharedUint32(nodeCount),
    shares: sharedFloat64(nodeCount),
    nextShares: sharedFloat64(nodeCount),
    stranded: sharedFloat64(Math.ceil(nodeCount / grain)),
    grain,
  };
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
  return { scores: byNode(walk), iterations, converged };
}

export function pageRankBytes(size: GraphSize & { threads: number }): number {
  return inflowBytes(size, size.threads) + 48 * size.nodeCount + MIB;
}

function landingRows({ nodeCount, nodes }: Inflow, sources: number[]): Uint8Array {
  const isLanding = sharedUint8(nodeCount);
  if (sources.length === 0) return isLanding.fill(1);
  const wanted = new Set(sources);
  for (let row = 0; row < nodeCount; row++) isLanding[row] = +wanted.has(nodes[row]);
  return isLanding;
}

/** Reuses an array that the steps no longer need. */
function byNode({ incoming, scores, shares }: Walk): Float64Array {
  for (let row = 0; row < scores.length; row++) shares[incoming.nodes[row]] = scores[row];
  return shares;
}

const START = defineTask('pagerank.start', (walk: Walk) => (start, end) => {
  const { nodeCount, offsets, weights } = walk.outgoing;
  const { nodes, slots } = walk.incoming;
  const { scores, outWeights, rowSlots, shares, stranded, grain } = walk;
  for (let row = start; row < end; row++) {
    const u = nodes[row];
    if (!weights) outWeights[row] = offsets[u + 1] - offsets[u];
    else for (let e = offsets[u]; e < offsets[u + 1]; e++) outWeights[row] += weights[e];
    rowSlots[row] = slots[u];
    scores[row] = 1 / nodeCount;
    if (outWeights[row] === 0) stranded[start / grain] += scores[row];
    else shares[slots[u]] = scores[row] / outWeights[row];
  }
});

const STEP = defineTask('pagerank.step', (walk: Walk) => (start, end) => step(walk, start, end));

/** Returns the summed absolute change. One loop, since a second pass cost a fifth more on a grid. */
function step(walk: Walk, start: number, end: number): number {
  const { scores, outWeights, rowSlots, shares, nextShares, isLanding, dampingFactor } = walk;
  const { offsets, targets, weights } = walk.incoming;
  const jump = walk.jump[0];
  let change = 0;
  let stranded = 0;
  for (let row = start, edge = offsets[start] | 0; row < end; row++) {
    const last = offsets[row + 1] | 0;
    let received = 0;
    if (weights) {
      for (; edge < last; edge++) received += weights[edge] * shares[targets[edge]];
    } else {
      // Four at a time, since the runtime checks the arrays anew on each turn of a loop.
      for (; edge + 3 < last; edge += 4) {
        const firstPair = shares[targets[edge]] + shares[targets[edge + 1]];
        received += firstPair + (shares[targets[edge + 2]] + shares[targets[edge + 3]]);
      }
      for (; edge < last; edge++) received += shares[targets[edge]];
    }
    const score = jump * isLanding[row] + dampingFactor * received;
    change += Math.abs(score - scores[row]);
    scores[row] = score;
    // No branch could predict a sink. Its share goes nowhere, and only has to be finite.
    const isSink = +(outWeights[row] < Number.MIN_VALUE);
    stranded += isSink * score;
    nextShares[rowSlots[row]] = score / (outWeights[row] + isSink);
  }
  walk.stranded[start / walk.grain] = stranded;
  return change;
}
