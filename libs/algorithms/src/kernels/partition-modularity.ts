// Result: what each group of a given partition adds to its modularity; 0 without edges.
// Method: the share of weight inside the group, less the share expected from its degrees. Edge
// direction is ignored.
// Encoding: `groups[u]` is a whole number below `groupCount`.
// Source: Newman and Girvan, "Finding and evaluating community structure in networks" (2004).
import type { Graph } from '../csr.js';

export function modularityByGroup(
  graph: Graph,
  groups: Float64Array,
  groupCount: number,
  resolution: number,
): Float64Array {
  const { nodeCount, offsets, targets, weights, isUndirected } = graph;
  const [inside, degrees] = [new Float64Array(groupCount), new Float64Array(groupCount)];
  let total = 0;
  for (let u = 0; u < nodeCount; u++) {
    for (let edge = offsets[u]; edge < offsets[u + 1]; edge++) {
      const v = targets[edge];
      if (isUndirected && v < u) continue;
      const weight = weights ? weights[edge] : 1;
      total += weight;
      degrees[groups[u]] += weight;
      degrees[groups[v]] += weight;
      if (groups[u] === groups[v]) inside[groups[u]] += weight;
    }
  }
  if (total === 0) return inside;
  return inside.map(
    (weight, group) => weight / total - resolution * (degrees[group] / (2 * total)) ** 2,
  );
}
