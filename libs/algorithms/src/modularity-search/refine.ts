import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { sharedFloat64, sharedUint8 } from '../shared-arrays.js';
import { membersOf, renumber, singletons } from '../structures/partition.js';
import type { Members, Partition } from '../structures/partition.js';
import { visitOrder } from '../structures/visit-order.js';
import type { Network } from './network.js';
import type { MoveOptions } from './move-nodes.js';

/** A part is named after its first node, which never leaves it. All arrays are by node. */
interface Refining {
  network: Network;
  communities: Uint32Array;
  members: Members;
  penalty: number;
  parts: Uint32Array;
  partVolumes: Float64Array;
  /** The weight between a part and the rest of its community. */
  cuts: Float64Array;
  /** The weight between a part and the node that is choosing. */
  pulls: Float64Array;
  hasGrown: Uint8Array;
}

/**
 * Splits each community into connected parts. Starting from single nodes, each node that is still
 * alone joins the part that raises modularity most, if both are well connected to the community.
 * Communities share nothing, so threads take them in any order.
 */
export function refine(
  network: Network,
  communities: Partition,
  { penalty, random }: MoveOptions,
  context: KernelContext,
): Partition {
  const { nodeCount } = network;
  const refining: Refining = {
    network,
    communities: communities.groups,
    members: membersOf(communities, visitOrder(nodeCount, random)),
    penalty,
    parts: singletons(nodeCount),
    partVolumes: sharedFloat64(nodeCount),
    cuts: sharedFloat64(nodeCount),
    pulls: sharedFloat64(nodeCount),
    hasGrown: sharedUint8(nodeCount),
  };
  refining.partVolumes.set(network.volumes);
  context.loop(WEIGH_CUTS, refining)(0, nodeCount, 64);
  context.loop(REFINE, refining)(0, communities.count, 1);
  return renumber(refining.parts);
}

const WEIGH_CUTS = defineTask('leiden.cuts', (refining: Refining) => (start, end) => {
  for (let u = start; u < end; u++) refining.cuts[u] = weightWithin(refining, u);
});

const REFINE = defineTask('leiden.refine', (refining: Refining) => {
  const candidates = new Uint32Array(refining.network.nodeCount);
  return (start, end) => {
    for (let community = start; community < end; community++) {
      refineCommunity(refining, community, candidates);
    }
  };
});

function refineCommunity(refining: Refining, community: number, candidates: Uint32Array): void {
  const { network, members, hasGrown } = refining;
  const first = members.starts[community];
  const last = members.starts[community + 1];
  if (last - first === 1) return;
  let volume = 0;
  for (let index = first; index < last; index++) volume += network.volumes[members.nodes[index]];
  for (let index = first; index < last; index++) {
    const u = members.nodes[index];
    if (hasGrown[u] || !isWellConnected(refining, u, volume)) continue;
    joinBestPart(refining, u, volume, candidates);
  }
}

function weightWithin({ network, communities }: Refining, u: number): number {
  const { offsets, targets, weights } = network;
  const community = communities[u];
  let within = 0;
  for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
    const v = targets[edge];
    if (v !== u) within += +(communities[v] === community) * (weights ? weights[edge] : 1);
  }
  return within;
}

function isWellConnected(refining: Refining, part: number, communityVolume: number): boolean {
  const volume = refining.partVolumes[part];
  return refining.cuts[part] >= refining.penalty * volume * (communityVolume - volume);
}

function joinBestPart(refining: Refining, u: number, total: number, candidates: Uint32Array): void {
  const { parts, partVolumes, cuts, pulls, hasGrown, penalty } = refining;
  const count = listNeighbouringParts(refining, u, candidates);
  let best = u;
  let bestGain = 0;
  for (let index = 0; index < count; index++) {
    const part = candidates[index];
    const gain = pulls[part] - penalty * partVolumes[u] * partVolumes[part];
    if (gain <= bestGain || !isWellConnected(refining, part, total)) continue;
    best = part;
    bestGain = gain;
  }
  if (best !== u) {
    parts[u] = best;
    partVolumes[best] += partVolumes[u];
    cuts[best] += cuts[u] - 2 * pulls[best];
    hasGrown[best] = 1;
  }
  for (let index = 0; index < count; index++) pulls[candidates[index]] = 0;
}

/** Lists the parts of u's community that u has edges to, and sums their `pulls`. */
function listNeighbouringParts(refining: Refining, u: number, candidates: Uint32Array): number {
  const { communities, parts, pulls } = refining;
  const { offsets, targets, weights } = refining.network;
  let count = 0;
  for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
    const v = targets[edge];
    const weight = weights ? weights[edge] : 1;
    if (communities[v] !== communities[u] || v === u || weight === 0) continue;
    if (pulls[parts[v]] === 0) candidates[count++] = parts[v];
    pulls[parts[v]] += weight;
  }
  return count;
}
