import { range } from './graphs.js';
import type { Edge } from './graphs.js';

/** The cost between every pair of nodes, by Floyd and Warshall's method; Infinity without a path. */
export function allPairs(nodeCount: number, edges: Edge[], isWeighted = false): number[][] {
  const nodes = range(nodeCount);
  const costs = nodes.map((u) => nodes.map((v): number => (u === v ? 0 : Infinity)));
  for (const [u, v, weight] of edges) costs[u][v] = Math.min(costs[u][v], isWeighted ? weight : 1);
  for (const via of nodes) {
    for (const u of nodes) {
      for (const v of nodes) costs[u][v] = Math.min(costs[u][v], costs[u][via] + costs[via][v]);
    }
  }
  return costs;
}
