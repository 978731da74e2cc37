// Result: each node's weakly connected component, numbered from 0 in order of first node.
// Method: union-find with path halving, in one pass over the edges. The smaller root always wins,
// so `parent[u] <= u` throughout.
// Source: Tarjan and van Leeuwen, "Worst-case Analysis of Set Union Algorithms" (1984).
import type { Csr } from '../csr.js';

export interface Components {
  component: Uint32Array;
  count: number;
}

export function weaklyConnectedComponents({ nodeCount, offsets, targets }: Csr): Components {
  const parent = new Uint32Array(nodeCount);
  for (let u = 0; u < nodeCount; u++) parent[u] = u;

  for (let u = 0; u < nodeCount; u++) {
    for (let edge = offsets[u]; edge < offsets[u + 1]; edge++) {
      const a = findRoot(parent, u);
      const b = findRoot(parent, targets[edge]);
      parent[Math.max(a, b)] = Math.min(a, b);
    }
  }

  const component = new Uint32Array(nodeCount);
  let count = 0;
  for (let u = 0; u < nodeCount; u++) {
    component[u] = parent[u] === u ? count++ : component[parent[u]];
  }
  return { component, count };
}

function findRoot(parent: Uint32Array, node: number): number {
  let u = node;
  while (parent[u] !== u) {
    parent[u] = parent[parent[u]];
    u = parent[u];
  }
  return u;
}
