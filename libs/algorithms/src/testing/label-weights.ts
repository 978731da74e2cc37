import { orient } from './graphs.js';
import type { Edge } from './graphs.js';

/** For each node, the weight that its neighbours give its own label, and the heaviest label. */
export function labelWeights(
  edges: Edge[],
  labels: number[],
): { own: number[]; heaviest: number[] } {
  const around = labels.map(() => new Map<number, number>());
  for (const [u, v, weight] of orient(edges, 'undirected')) {
    if (u !== v) around[u].set(labels[v], (around[u].get(labels[v]) ?? 0) + weight);
  }
  return {
    own: around.map((weights, u) => weights.get(labels[u]) ?? 0),
    heaviest: around.map((weights) => Math.max(0, ...weights.values())),
  };
}
