// Result: each node's PageRank; the scores sum to 1.
// Method: synchronous power iteration from the uniform start. A node without out-edges spreads its
// rank over all nodes, and parallel edges each count.
// Source: Page, Brin, Motwani and Winograd, "The PageRank Citation Ranking" (1999).
import type { Csr } from '../csr.js';

export interface PageRankOptions {
  dampingFactor: number;
  maxIterations: number;
  /** Stops once the summed absolute change of a step is below this. */
  tolerance: number;
  onIteration?: (iterations: number) => void;
}

export interface PageRank {
  scores: Float64Array;
  iterations: number;
  converged: boolean;
}

export function pageRank(graph: Csr, options: PageRankOptions): PageRank {
  const { nodeCount } = graph;
  const { dampingFactor, maxIterations, tolerance } = options;
  const scores = new Float64Array(nodeCount).fill(1 / nodeCount);
  const received = new Float64Array(nodeCount);
  let iterations = 0;
  let converged = nodeCount === 0;

  while (!converged && iterations < maxIterations) {
    const stranded = spread(graph, scores, received);
    const base = (1 - dampingFactor + dampingFactor * stranded) / nodeCount;
    let change = 0;
    for (let u = 0; u < nodeCount; u++) {
      const score = base + dampingFactor * received[u];
      change += Math.abs(score - scores[u]);
      scores[u] = score;
    }
    converged = change < tolerance;
    iterations++;
    options.onIteration?.(iterations);
  }
  return { scores, iterations, converged };
}

/** Sends each score along its node's edges. Returns the total held by nodes that have none. */
function spread(graph: Csr, scores: Float64Array, received: Float64Array): number {
  const { nodeCount, offsets, targets } = graph;
  let stranded = 0;
  received.fill(0);
  for (let u = 0; u < nodeCount; u++) {
    const start = offsets[u];
    const end = offsets[u + 1];
    if (start === end) stranded += scores[u];
    const share = scores[u] / (end - start);
    for (let edge = start; edge < end; edge++) received[targets[edge]] += share;
  }
  return stranded;
}
