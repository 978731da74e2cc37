// Result: the number of edges that leave each node, or the sum of their weights.
// Method: one pass over the rows.
// Encoding: an undirected self-loop is stored once but has both its ends here, so it counts twice.
// Source: Freeman, "Centrality in Social Networks: Conceptual Clarification" (1978).
import type { Csr, Graph } from '../csr.js';
import { sharedFloat64 } from '../shared-arrays.js';

export function degree(graph: Graph): Float64Array {
  const { nodeCount, offsets, targets, weights } = graph;
  const degrees = rowSums(graph);
  if (!graph.isUndirected) return degrees;
  for (let u = 0; u < nodeCount; u++) {
    for (let edge = offsets[u]; edge < offsets[u + 1]; edge++) {
      if (targets[edge] === u) degrees[u] += weights ? weights[edge] : 1;
    }
  }
  return degrees;
}

export function rowSums({ nodeCount, offsets, weights }: Csr): Float64Array {
  const sums = sharedFloat64(nodeCount);
  for (let u = 0; u < nodeCount; u++) {
    if (!weights) sums[u] = offsets[u + 1] - offsets[u];
    else for (let edge = offsets[u]; edge < offsets[u + 1]; edge++) sums[u] += weights[edge];
  }
  return sums;
}
