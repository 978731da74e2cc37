// Result: for each node, the inverse of the mean distance from the nodes that reach it; 0 if none.
// Method: from the sums of distances. Wasserman and Faust's form multiplies by the share of nodes
// that reach it, so that a small component does not score high.
// Encoding: one score for each node.
// Source: Wasserman and Faust, "Social Network Analysis" (1994).
import type { Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { distanceSums } from './distance-sums.js';

export function closeness(
  graph: Graph,
  scalesByReach: boolean,
  context: KernelContext,
): Float64Array {
  const { counts, distances } = distanceSums(graph, context);
  for (let u = 0; u < graph.nodeCount; u++) {
    const share = scalesByReach ? counts[u] / (graph.nodeCount - 1) : 1;
    if (distances[u] > 0) distances[u] = (counts[u] / distances[u]) * share;
  }
  return distances;
}
