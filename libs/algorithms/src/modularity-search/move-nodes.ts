import type { KernelContext, ParallelLoop } from '../parallel/context.js';
import type { Random } from '../random.js';
import { sharedFloat64, sharedUint32, sharedUint8 } from '../shared-arrays.js';
import { renumber, singletons } from '../structures/partition.js';
import { isDense } from './network.js';
import type { Network } from './network.js';
import { MAX_BLOCK, PROPOSE } from './propose-moves.js';
import type { Ballot } from './propose-moves.js';

export interface MoveOptions {
  /** The resolution over the total volume: what two units of volume pay to share a community. */
  penalty: number;
  totalVolume: number;
  maxIterations: number;
  /** A sweep that adds no more than this share to its phase's gain is the last. */
  tolerance: number;
  random: Random;
}

/** Sweeps of a dense network cost the most: one that adds no more modularity than this is the last. */
const DENSE_FLOOR = 0.001;

/** So about one edge in this many joins two nodes that choose without seeing each other's move. */
const BATCHES = 64;
/** Blocks have this many edges, or fewer where that would leave a batch with too few blocks. */
const BLOCK_EDGES = 2048;
const MIN_BLOCKS = 16 * BATCHES;

/**
 * Moves nodes to the neighbouring community that raises modularity most, while that pays. The
 * blocks of a batch propose moves while nothing changes, and the moves are then made in order, so
 * the number of threads makes no difference.
 */
export function moveNodes(
  network: Network,
  communities: Uint32Array,
  { penalty, totalVolume, maxIterations, tolerance, random }: MoveOptions,
  context: KernelContext,
): void {
  const ballot = ballotOf(network, communities, penalty);
  const propose = context.loop(PROPOSE, ballot);
  const floor = isDense(network) ? (DENSE_FLOOR * totalVolume) / 2 : 0;
  let gained = 0;
  sumTotals(ballot);
  for (let sweeps = 0; sweeps < maxIterations; sweeps++) {
    if (sweeps > 0) prepareNextSweep(ballot);
    const gain = sweep(ballot, propose, random);
    gained += gain;
    if (gain <= Math.max(floor, tolerance * gained)) return;
  }
}

function ballotOf(network: Network, communities: Uint32Array, penalty: number): Ballot {
  const { nodeCount } = network;
  const blockStarts = blockStartsOf(network);
  return {
    network,
    communities,
    totals: sharedFloat64(nodeCount),
    penalty,
    blockStarts,
    order: singletons(blockStarts.length - 1),
    seed: sharedUint32(1),
    isDue: sharedUint8(nodeCount).fill(1),
    // In a dense network nearly every node has a neighbour that moved.
    isDueNext: isDense(network) ? undefined : sharedUint8(nodeCount),
    proposalEnds: sharedUint32(blockStarts.length - 1),
    movers: sharedUint32(nodeCount),
    choices: sharedUint32(nodeCount),
    pulls: sharedFloat64(nodeCount),
  };
}

function blockStartsOf({ nodeCount, offsets, targets }: Network): Uint32Array {
  const edges = Math.min(BLOCK_EDGES, targets.length / MIN_BLOCKS);
  const starts = [0];
  for (let u = 1, start = 0; u <= nodeCount; u++) {
    if (u < nodeCount && u - start < MAX_BLOCK && offsets[u] - offsets[start] < edges) continue;
    starts.push(u);
    start = u;
  }
  const shared = sharedUint32(starts.length);
  shared.set(starts);
  return shared;
}

function sumTotals({ network, communities, totals }: Ballot): void {
  for (let u = 0; u < network.nodeCount; u++) totals[communities[u]] += network.volumes[u];
}

function prepareNextSweep(ballot: Ballot): void {
  if (ballot.isDueNext) {
    ballot.isDue.set(ballot.isDueNext);
    ballot.isDueNext.fill(0);
    return;
  }
  // Numbered without gaps, the communities that are left fit the cache better.
  renumber(ballot.communities);
  ballot.totals.fill(0);
  sumTotals(ballot);
}

/** Returns the gain, in weight. */
function sweep(ballot: Ballot, propose: ParallelLoop, random: Random): number {
  const { order, network } = ballot;
  // Anew each time, or two neighbours in one batch could swap places for ever.
  random.shuffle(order);
  ballot.seed[0] = random.below(2 ** 30);
  const size = Math.ceil(order.length / BATCHES);
  const grain = Math.ceil((BLOCK_EDGES * order.length) / (network.targets.length + 1));
  let gained = 0;
  for (let start = 0; start < order.length; start += size) {
    const end = Math.min(start + size, order.length);
    propose(start, end, grain);
    for (let index = start; index < end; index++) gained += makeMoves(ballot, order[index]);
  }
  return gained;
}

/** Makes those of a block's proposed moves that still gain, now that others have been made. */
function makeMoves(ballot: Ballot, block: number): number {
  const { network, communities, totals, penalty, movers, choices, pulls, isDueNext } = ballot;
  let gained = 0;
  for (let slot = ballot.blockStarts[block], end = ballot.proposalEnds[block]; slot < end; slot++) {
    const u = movers[slot];
    const from = communities[u];
    const to = choices[slot];
    const volume = network.volumes[u];
    const gain = pulls[slot] - penalty * volume * (totals[to] - (totals[from] - volume));
    if (gain <= 0) {
      if (isDueNext) isDueNext[u] = 1;
      continue;
    }
    totals[from] -= volume;
    totals[to] += volume;
    communities[u] = to;
    gained += gain;
  }
  return gained;
}
