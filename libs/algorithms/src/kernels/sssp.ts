// Result: the cost of the cheapest path from the source to each node; NaN if there is none.
// Method: Dijkstra's, with a four-way heap. Weights must not be negative; without any, edges cost 1.
// Source: Dijkstra, "A Note on Two Problems in Connexion with Graphs" (1959).
import type { Csr } from '../csr.js';
import { sharedFloat64 } from '../shared-arrays.js';
import { NodeHeap } from '../structures/node-heap.js';
import { hopDistances } from './bfs.js';
import type { Distances } from './bfs.js';

export function pathCosts(graph: Csr, source: number): Distances {
  const { nodeCount, weights } = graph;
  if (!weights) return hopDistances(graph, source);
  const costs = sharedFloat64(nodeCount).fill(Infinity);
  const heap = new NodeHeap(nodeCount);
  costs[source] = 0;
  heap.push(source, 0);
  let reached = 0;
  for (; heap.size > 0; reached++) relaxEdges(graph, weights, heap.pop(), costs, heap);
  for (let u = 0; u < nodeCount; u++) if (costs[u] === Infinity) costs[u] = NaN;
  return { distances: costs, reached };
}

/** Lowers the cost of each neighbour that is cheaper to reach through u, and queues it. */
export function relaxEdges(
  { offsets, targets }: Csr,
  weights: Float64Array,
  u: number,
  costs: Float64Array,
  heap: NodeHeap,
): void {
  const base = costs[u];
  for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
    const v = targets[edge];
    const cost = base + weights[edge];
    if (cost >= costs[v]) continue;
    costs[v] = cost;
    heap.push(v, cost);
  }
}
