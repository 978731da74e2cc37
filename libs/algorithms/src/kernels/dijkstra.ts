// Result: a cheapest path between two nodes, or the cost of reaching every node.
// Method: settles nodes in order of cost, from a heap. Without weights an edge costs 1.
// Encoding: `costs[v]` is Infinity until v is reached. Only reached nodes are reset, so a search
// that stays local is cheap to repeat.
// Source: Dijkstra, "A note on two problems in connexion with graphs" (1959).
import type { Csr } from '../csr.js';
import { NodeHeap } from '../structures/node-heap.js';

export interface Route {
  nodes: number[];
  /** From the start to each of the nodes. */
  costs: number[];
}

export interface SearchOptions {
  /** The search stops once this node is settled. */
  target?: number;
  /** A lower bound on the cost from a node to the target, which steers the search. */
  remaining?(node: number): number;
  isClosed?(from: number, to: number): boolean;
}

export class Dijkstra {
  readonly costs: Float64Array;
  /** Its first `reachedCount` entries are the nodes that the last search reached. */
  readonly reached: Uint32Array;
  reachedCount = 0;
  private readonly parents: Uint32Array;
  private readonly heap: NodeHeap;

  static bytes(nodeCount: number): number {
    return 16 * nodeCount + NodeHeap.BYTES_PER_NODE * nodeCount;
  }

  constructor(private readonly graph: Csr) {
    this.costs = new Float64Array(graph.nodeCount).fill(Infinity);
    this.reached = new Uint32Array(graph.nodeCount);
    this.parents = new Uint32Array(graph.nodeCount);
    this.heap = new NodeHeap(graph.nodeCount);
  }

  route(source: number, target: number, options: SearchOptions = {}): Route | undefined {
    this.search(source, { ...options, target });
    if (this.costs[target] === Infinity) return undefined;
    const nodes = [target];
    for (let v = target; v !== source; v = this.parents[v]) nodes.push(this.parents[v]);
    nodes.reverse();
    return { nodes, costs: nodes.map((v) => this.costs[v]) };
  }

  search(source: number, { target, remaining, isClosed }: SearchOptions = {}): void {
    const { costs, heap, parents, reached } = this;
    const { offsets, targets, weights } = this.graph;
    while (this.reachedCount > 0) costs[reached[--this.reachedCount]] = Infinity;
    while (heap.size > 0) heap.pop();
    costs[source] = 0;
    reached[this.reachedCount++] = source;
    heap.push(source, 0);
    while (heap.size > 0) {
      const u = heap.pop();
      if (u === target) return;
      for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
        const v = targets[edge];
        const cost = costs[u] + (weights ? weights[edge] : 1);
        if (cost >= costs[v] || isClosed?.(u, v)) continue;
        if (costs[v] === Infinity) reached[this.reachedCount++] = v;
        costs[v] = cost;
        parents[v] = u;
        heap.push(v, remaining ? cost + remaining(v) : cost);
      }
    }
  }
}

export function costOf({ costs }: Route): number {
  return costs[costs.length - 1];
}
