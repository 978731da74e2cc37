// Result: for each node, the sum of the inverse distances from all others; normalised, their mean.
// Method: from the sums of distances. A node that cannot reach it adds 0.
// Encoding: one score for each node.
// Source: Boldi and Vigna, "Axioms for Centrality" (2014).
import type { Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { distanceSums } from './distance-sums.js';

export function harmonic(
  graph: Graph,
  isNormalised: boolean,
  context: KernelContext,
): Float64Array {
  const { inverses } = distanceSums(graph, context);
  const others = isNormalised ? Math.max(1, graph.nodeCount - 1) : 1;
  for (let u = 0; u < graph.nodeCount; u++) inverses[u] /= others;
  return inverses;
}
