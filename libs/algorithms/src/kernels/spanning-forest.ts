// Result: the edges of a lightest (or heaviest) spanning tree of each component.
// Method: grows one tree at a time, always by the best edge that leaves it.
// Encoding: for a node outside the tree, the best edge to it so far: `parents` and `best`, which
// is negated for the heaviest tree.
// Source: Prim, "Shortest connection networks and some generalizations" (1957).
import type { Csr } from '../csr.js';
import { NodeHeap } from '../structures/node-heap.js';

export interface Forest {
  sources: Uint32Array;
  targets: Uint32Array;
  weights: Float64Array;
}

/** The graph must hold each edge at both ends. */
export function spanningForest(graph: Csr, objective: 'minimum' | 'maximum'): Forest {
  const { nodeCount, offsets, targets, weights } = graph;
  const sign = objective === 'minimum' ? 1 : -1;
  const best = new Float64Array(nodeCount).fill(Infinity);
  const [parents, joined] = [new Uint32Array(nodeCount), new Uint32Array(nodeCount)];
  const isInTree = new Uint8Array(nodeCount);
  const heap = new NodeHeap(nodeCount);
  let edgeCount = 0;

  for (let root = 0; root < nodeCount; root++) {
    if (!isInTree[root]) heap.push(root, 0);
    while (heap.size > 0) {
      const u = heap.pop();
      isInTree[u] = 1;
      if (u !== root) joined[edgeCount++] = u;
      for (let edge = offsets[u]; edge < offsets[u + 1]; edge++) {
        const v = targets[edge];
        const weight = sign * (weights ? weights[edge] : 1);
        if (isInTree[v] || weight >= best[v]) continue;
        best[v] = weight;
        parents[v] = u;
        heap.push(v, weight);
      }
    }
  }
  const children = joined.subarray(0, edgeCount);
  const treeWeights = new Float64Array(edgeCount).map((_, edge) => sign * best[children[edge]]);
  return { sources: children.map((v) => parents[v]), targets: children, weights: treeWeights };
}
