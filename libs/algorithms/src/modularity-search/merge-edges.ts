import type { Csr } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { sharedUint32 } from '../shared-arrays.js';
import { membersOf } from '../structures/partition.js';
import type { Members, Partition } from '../structures/partition.js';
import { accumulate } from '../views/transpose.js';
import { LinkTally } from './link-tally.js';

/** Space for edges, of which the first `used` are taken. */
export interface Room {
  targets: Uint32Array;
  weights: Float64Array;
  used: number;
}

interface Merge {
  source: Csr;
  groups: Uint32Array;
  members: Members;
  /** Each merged row is written where it has room for all of its members' edges. */
  rowStarts: Uint32Array;
  merged: Required<Csr>;
}

/** One edge for each linked pair of groups. The room must have space for all the source's edges. */
export function mergeEdges(
  source: Csr,
  partition: Partition,
  room: Room,
  context: KernelContext,
): Required<Csr> {
  const { groups, count } = partition;
  const rowStarts = rowStartsOf(source, partition);
  const merged = {
    nodeCount: count,
    offsets: sharedUint32(count + 1),
    targets: room.targets.subarray(room.used),
    weights: room.weights.subarray(room.used),
  };
  const merge = { source, groups, members: membersOf(partition), rowStarts, merged };
  context.loop(MERGE_ROWS, merge)(0, count, 1);
  accumulate(merged.offsets);
  closeGaps(merged, rowStarts);
  const stored = merged.offsets[count];
  room.used += stored;
  const { targets, weights } = merged;
  return {
    ...merged,
    targets: targets.subarray(0, stored),
    weights: weights.subarray(0, stored),
  };
}

function rowStartsOf({ nodeCount, offsets }: Csr, { groups, count }: Partition): Uint32Array {
  const starts = sharedUint32(count + 1);
  for (let u = 0; u < nodeCount; u++) starts[groups[u] + 1] += offsets[u + 1] - offsets[u];
  accumulate(starts);
  return starts;
}

const MERGE_ROWS = defineTask('hierarchy.merge', (merge: Merge) => {
  const { source, groups, members, rowStarts, merged } = merge;
  const tally = new LinkTally(source, groups, merged.nodeCount);
  return (start, end) => {
    for (let group = start; group < end; group++) {
      const last = members.starts[group + 1];
      for (let index = members.starts[group]; index < last; index++) {
        tally.add(members.nodes[index]);
      }
      // The row's length, until the offsets are summed.
      merged.offsets[group + 1] = tally.drain(group, merged, rowStarts[group]);
    }
  };
});

function closeGaps(merged: Required<Csr>, rowStarts: Uint32Array): void {
  const { nodeCount, offsets, targets, weights } = merged;
  for (let u = 0; u < nodeCount; u++) {
    for (let to = offsets[u], end = offsets[u + 1], from = rowStarts[u]; to < end; to++, from++) {
      targets[to] = targets[from];
      weights[to] = weights[from];
    }
  }
}
