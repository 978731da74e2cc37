import type { Csr, Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { sharedFloat64, sharedUint32 } from '../shared-arrays.js';
import { LabelTally } from '../structures/label-tally.js';
import { membersOf, singletons } from '../structures/partition.js';
import type { Members, Partition } from '../structures/partition.js';
import { accumulate } from '../views/transpose.js';
import { undirected } from '../views/undirected.js';

/** Undirected, with rows in any order. Edges within a node count only towards its volume. */
export interface Network extends Csr {
  /** Each node's weighted degree, a self-loop counting twice. */
  volumes: Float64Array;
}

interface Merge {
  source: Csr;
  groups: Uint32Array;
  members: Members;
  /** Each merged row is written where it has room for all of its members' edges. */
  rowStarts: Uint32Array;
  merged: Required<Csr>;
}

/** A graph whose nodes are merged, level by level, into fewer and fewer. */
export class Hierarchy {
  network: Network;
  /** For each original node, the node of `network` that holds it. */
  readonly holders: Uint32Array;
  readonly totalVolume: number;
  private readonly original: Csr;
  /** The edges of every level share this room, so that memory is bounded whatever the graph. */
  private readonly room: { targets: Uint32Array; weights: Float64Array; used: number };

  constructor(
    graph: Graph,
    private readonly context: KernelContext,
  ) {
    const { nodeCount, offsets, targets, weights } = undirected(graph);
    this.network = { nodeCount, offsets, targets, weights, volumes: sharedFloat64(nodeCount) };
    this.original = this.network;
    this.totalVolume = context.loop(WEIGH, this.network)(0, nodeCount);
    this.holders = singletons(nodeCount);
    const { length } = targets;
    this.room = { targets: sharedUint32(length), weights: sharedFloat64(length), used: 0 };
  }

  /** Makes each group of the network's nodes one node. */
  merge({ groups, count }: Partition): void {
    const { holders, network, room } = this;
    const volumes = sharedFloat64(count);
    for (let u = 0; u < network.nodeCount; u++) volumes[groups[u]] += network.volumes[u];
    for (let u = 0; u < holders.length; u++) holders[u] = groups[holders[u]];

    // Without room beside the present level, write over it, and read the original edges instead.
    const fits = room.used + network.targets.length <= room.targets.length;
    if (!fits) room.used = 0;
    const merged = fits
      ? this.mergeEdges(network, { groups, count })
      : this.mergeEdges(this.original, { groups: holders, count });
    room.used += merged.targets.length;
    const { offsets, targets, weights } = merged;
    this.network = { nodeCount: count, offsets, targets, weights, volumes };
  }

  /** Of the partition into the network's nodes; 0 if no edge has any weight. */
  modularity(resolution: number): number {
    const { nodeCount, offsets, targets, weights, volumes } = this.network;
    if (this.totalVolume === 0) return 0;
    let modularity = 0;
    for (let u = 0; u < nodeCount; u++) {
      let inside = volumes[u];
      for (let edge = offsets[u]; edge < offsets[u + 1]; edge++) {
        if (targets[edge] !== u) inside -= weights ? weights[edge] : 1;
      }
      modularity += inside / this.totalVolume - resolution * (volumes[u] / this.totalVolume) ** 2;
    }
    return modularity;
  }

  private mergeEdges(source: Csr, partition: Partition): Required<Csr> {
    const { groups, count } = partition;
    const rowStarts = rowStartsOf(source, partition);
    const merged = {
      nodeCount: count,
      offsets: sharedUint32(count + 1),
      targets: this.room.targets.subarray(this.room.used),
      weights: this.room.weights.subarray(this.room.used),
    };
    const merge = { source, groups, members: membersOf(partition), rowStarts, merged };
    this.context.loop(MERGE_ROWS, merge)(0, count, 16);
    accumulate(merged.offsets);
    closeGaps(merged, rowStarts);
    const stored = merged.offsets[count];
    const { targets, weights } = merged;
    return {
      ...merged,
      targets: targets.subarray(0, stored),
      weights: weights.subarray(0, stored),
    };
  }
}

const WEIGH = defineTask('hierarchy.weigh', (network: Network) => (start, end) => {
  const { offsets, targets, weights, volumes } = network;
  let total = 0;
  for (let u = start; u < end; u++) {
    let volume = 0;
    for (let edge = offsets[u], last = offsets[u + 1]; edge < last; edge++) {
      const weight = weights ? weights[edge] : 1;
      volume += targets[edge] === u ? 2 * weight : weight;
    }
    volumes[u] = volume;
    total += volume;
  }
  return total;
});

function rowStartsOf({ nodeCount, offsets }: Csr, { groups, count }: Partition): Uint32Array {
  const starts = sharedUint32(count + 1);
  for (let u = 0; u < nodeCount; u++) starts[groups[u] + 1] += offsets[u + 1] - offsets[u];
  accumulate(starts);
  return starts;
}

const MERGE_ROWS = defineTask('hierarchy.merge', (merge: Merge) => {
  const tally = new LabelTally(merge.merged.nodeCount);
  return (start, end) => {
    for (let group = start; group < end; group++) mergeRow(merge, group, tally);
  };
});

/** Leaves the row's length in `offsets`. */
function mergeRow(merge: Merge, group: number, tally: LabelTally): void {
  const { source, groups, members, rowStarts, merged } = merge;
  for (let index = members.starts[group]; index < members.starts[group + 1]; index++) {
    tally.addNeighbours(source, groups, members.nodes[index]);
  }
  let place = rowStarts[group];
  for (let index = 0; index < tally.size; index++) {
    const other = tally.labels[index];
    if (other === group) continue;
    merged.targets[place] = other;
    merged.weights[place++] = tally.weightOf[other];
  }
  merged.offsets[group + 1] = place - rowStarts[group];
  tally.clear();
}

function closeGaps(merged: Required<Csr>, rowStarts: Uint32Array): void {
  const { nodeCount, offsets, targets, weights } = merged;
  for (let u = 0; u < nodeCount; u++) {
    for (let to = offsets[u], end = offsets[u + 1], from = rowStarts[u]; to < end; to++, from++) {
      targets[to] = targets[from];
      weights[to] = weights[from];
    }
  }
}
