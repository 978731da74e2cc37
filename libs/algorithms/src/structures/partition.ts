import { sharedUint32 } from '../shared-arrays.js';
import { accumulate } from '../views/transpose.js';

/** Each node's group, numbered from 0 in order of first node. */
export interface Partition {
  groups: Uint32Array;
  count: number;
}

/** The nodes of group g are `nodes[starts[g]]` up to, but not including, `nodes[starts[g + 1]]`. */
export interface Members {
  starts: Uint32Array;
  nodes: Uint32Array;
}

/** Each node in a group of its own. */
export function singletons(nodeCount: number): Uint32Array {
  const groups = sharedUint32(nodeCount);
  for (let u = 0; u < nodeCount; u++) groups[u] = u;
  return groups;
}

/** Renumbers labels, all below the limit, in place and in order of first appearance. */
export function renumber(labels: Uint32Array, limit = labels.length): Partition {
  const numberAfter = new Uint32Array(limit);
  let count = 0;
  for (let u = 0; u < labels.length; u++) {
    const label = labels[u];
    if (numberAfter[label] === 0) numberAfter[label] = ++count;
    labels[u] = numberAfter[label] - 1;
  }
  return { groups: labels, count };
}

/** Lists each group's nodes: ascending, or in the order given. */
export function membersOf({ groups, count }: Partition, order?: Uint32Array): Members {
  const cursors = sharedUint32(count + 2);
  for (let u = 0; u < groups.length; u++) cursors[groups[u] + 2]++;
  accumulate(cursors);
  const nodes = sharedUint32(groups.length);
  for (let index = 0; index < groups.length; index++) {
    const u = order ? order[index] : index;
    nodes[cursors[groups[u] + 1]++] = u;
  }
  return { starts: cursors.subarray(0, count + 1), nodes };
}

/** The root of a node's tree in a union-find forest. Halves the path on the way. */
export function findRoot(parent: Uint32Array, node: number): number {
  let u = node;
  while (parent[u] !== u) {
    parent[u] = parent[parent[u]];
    u = parent[u];
  }
  return u;
}
