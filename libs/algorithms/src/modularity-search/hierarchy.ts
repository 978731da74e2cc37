import type { Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { sharedFloat64, sharedUint32 } from '../shared-arrays.js';
import { renumber, singletons } from '../structures/partition.js';
import type { Partition } from '../structures/partition.js';
import { undirected } from '../views/undirected.js';
import { hubsFirst } from './hubs-first.js';
import { mergeEdges } from './merge-edges.js';
import type { Room } from './merge-edges.js';
import { isDense } from './network.js';
import type { Network } from './network.js';

/** The fewest nodes merged between releases of earlier levels' arrays; each costs compiled code. */
const RELEASE_AFTER = 20_000;

/** A graph whose nodes are merged, level by level, into fewer and fewer. */
export class Hierarchy {
  network: Network;
  readonly totalVolume: number;
  private readonly original: Network;
  /** For each node of `original`, the node of `network` that holds it. */
  private readonly holders: Uint32Array;
  /** Each of the graph's nodes as one of `original`, or past its end if left out. */
  private readonly places: Uint32Array;
  private mergedSinceRelease = 0;
  /** The edges of every level share this room, so that memory is bounded whatever the graph. */
  private readonly room: Room;

  constructor(
    graph: Graph,
    private readonly context: KernelContext,
  ) {
    const whole = undirected(graph);
    const { csr, places } = isDense(whole)
      ? hubsFirst(whole, context)
      : { csr: whole, places: singletons(whole.nodeCount) };
    const { nodeCount, offsets, targets, weights } = csr;
    this.places = places;
    this.network = { nodeCount, offsets, targets, weights, volumes: sharedFloat64(nodeCount) };
    this.original = this.network;
    this.totalVolume = context.loop(WEIGH, this.network)(0, nodeCount);
    this.holders = singletons(nodeCount);
    const { length } = targets;
    this.room = { targets: sharedUint32(length), weights: sharedFloat64(length), used: 0 };
  }

  /** Makes each group of the network's nodes one node. */
  merge({ groups, count }: Partition): void {
    const { holders, network, room, context } = this;
    const volumes = sharedFloat64(count);
    for (let u = 0; u < network.nodeCount; u++) volumes[groups[u]] += network.volumes[u];
    for (let u = 0; u < holders.length; u++) holders[u] = groups[holders[u]];

    // Without room beside the present level, write over it, and read the original edges instead.
    const fits = room.used + network.targets.length <= room.targets.length;
    if (!fits) room.used = 0;
    const merged = fits
      ? mergeEdges(network, { groups, count }, room, context)
      : mergeEdges(this.original, { groups: holders, count }, room, context);
    const { offsets, targets, weights } = merged;
    this.network = { nodeCount: count, offsets, targets, weights, volumes };

    this.mergedSinceRelease += network.nodeCount;
    if (this.mergedSinceRelease < Math.max(RELEASE_AFTER, holders.length / 2)) return;
    this.mergedSinceRelease = 0;
    context.release();
  }

  /** Goes back to the original nodes, and returns the group that each had been merged into. */
  unfold(): Uint32Array {
    const groups = sharedUint32(this.holders.length);
    groups.set(this.holders);
    for (let u = 0; u < groups.length; u++) this.holders[u] = u;
    this.network = this.original;
    this.room.used = 0;
    return groups;
  }

  /** The graph's nodes, grouped by the node of `network` that holds them. */
  partition(): Partition {
    const { places, holders } = this;
    const labels = sharedUint32(places.length);
    for (let u = 0; u < labels.length; u++) {
      labels[u] = places[u] < holders.length ? holders[places[u]] : places[u];
    }
    return renumber(labels);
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
