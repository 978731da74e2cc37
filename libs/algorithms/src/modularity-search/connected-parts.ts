import type { Csr } from '../csr.js';
import { findRoot, renumber, singletons } from '../structures/partition.js';
import type { Partition } from '../structures/partition.js';

/** Splits each community into its connected pieces, which never lowers modularity. */
export function connectedParts(network: Csr, communities: Uint32Array): Partition {
  const parents = singletons(network.nodeCount);
  for (let u = 0; u < parents.length; u++) linkWithin(network, communities, parents, u);
  // A parent is never after its child, so it has its root already.
  for (let u = 0; u < parents.length; u++) parents[u] = parents[parents[u]];
  return renumber(parents);
}

function linkWithin(network: Csr, communities: Uint32Array, parents: Uint32Array, u: number): void {
  const { offsets, targets } = network;
  const community = communities[u];
  let root = u;
  for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
    const v = targets[edge];
    if (v >= u || communities[v] !== community) continue;
    const other = findRoot(parents, v);
    if (other === root) continue;
    parents[Math.max(root, other)] = Math.min(root, other);
    root = Math.min(root, other);
  }
}
