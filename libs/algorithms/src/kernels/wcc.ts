// Result: each node's weakly connected component, numbered from 0 in order of first node.
// Method: union-find with path halving, in one pass over the edges.
// Encoding: the smaller root always wins, so `parent[u] <= u` throughout.
// Source: Tarjan and van Leeuwen, "Worst-case Analysis of Set Union Algorithms" (1984).
import type { Csr } from '../csr.js';
import { findRoot, singletons } from '../structures/partition.js';
import type { Partition } from '../structures/partition.js';

export function weaklyConnectedComponents(graph: Csr): Partition {
  const parent = singletons(graph.nodeCount);
  for (let u = 0; u < graph.nodeCount; u++) joinNeighbours(graph, parent, u);
  return numberTrees(parent);
}

function joinNeighbours({ offsets, targets }: Csr, parent: Uint32Array, u: number): void {
  let root = findRoot(parent, u);
  for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
    const v = targets[edge];
    if (parent[v] === root) continue;
    const other = findRoot(parent, v);
    parent[Math.max(root, other)] = Math.min(root, other);
    root = Math.min(root, other);
  }
}

/** In place: a node's parent comes before it, and so already holds its component. */
function numberTrees(parent: Uint32Array): Partition {
  let count = 0;
  for (let u = 0; u < parent.length; u++) parent[u] = parent[u] === u ? count++ : parent[parent[u]];
  return { groups: parent, count };
}
