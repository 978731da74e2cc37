import { defineTask } from '../parallel/task.js';
import { Random } from '../random.js';
import type { Network } from './network.js';

export const MAX_BLOCK = 512;

/** What the threads share while nodes move. A block is a run of consecutive nodes. */
export interface Ballot {
  network: Network;
  communities: Uint32Array;
  /** The volume of each community. */
  totals: Float64Array;
  penalty: number;
  blockStarts: Uint32Array;
  /** The blocks, in the order of this sweep. */
  order: Uint32Array;
  /** One number: the seed of this sweep. */
  seed: Uint32Array;
  /** Whether each node chooses in this sweep, and in the next. Without the latter, all do. */
  isDue: Uint8Array;
  isDueNext?: Uint8Array;
  /** A block's proposals are stored from its first node's number up to its entry here. */
  proposalEnds: Uint32Array;
  movers: Uint32Array;
  choices: Uint32Array;
  /** How much more weight the mover has to its choice than to its own community. */
  pulls: Float64Array;
}

/** A block's nodes see each other's proposals, and nothing of other blocks'. */
export const PROPOSE = defineTask('modularity.propose', (ballot: Ballot) => {
  const proposer = new Proposer(ballot);
  return (start, end) => {
    for (let index = start; index < end; index++) proposer.proposeFor(ballot.order[index]);
  };
});

class Proposer {
  /** By community, with one more entry that takes the self-loops. All 0 between nodes. */
  private readonly weightOf: Float64Array;
  /** What the present block's proposals would add to each community's volume. */
  private readonly shifts: Float64Array;
  /** The community at the far end of each edge of the node that is choosing. */
  private met = new Uint32Array(MAX_BLOCK);
  /** The community of each of the block's nodes, had its proposal been carried out. */
  private readonly draft = new Uint32Array(MAX_BLOCK);
  private readonly turns = new Uint32Array(MAX_BLOCK);
  private start = 0;
  private end = 0;

  constructor(private readonly ballot: Ballot) {
    this.weightOf = new Float64Array(ballot.network.nodeCount + 1);
    this.shifts = new Float64Array(ballot.network.nodeCount);
  }

  proposeFor(block: number): void {
    const { draft, shifts, turns } = this;
    const { blockStarts, communities, movers, choices, proposalEnds } = this.ballot;
    const start = blockStarts[block];
    this.start = start;
    this.end = blockStarts[block + 1];
    for (let u = start; u < this.end; u++) draft[u - start] = communities[u];

    const count = this.drawTurns(block);
    let end = start;
    for (let turn = 0; turn < count; turn++) {
      if (this.propose(turns[turn], end)) end++;
    }
    proposalEnds[block] = end;
    for (let slot = start; slot < end; slot++) {
      shifts[choices[slot]] = 0;
      shifts[communities[movers[slot]]] = 0;
    }
  }

  /** Lists the block's due nodes in a seeded order, and returns their number. */
  private drawTurns(block: number): number {
    const { turns } = this;
    const { isDue, seed } = this.ballot;
    const random = new Random(seed[0], block);
    let count = 0;
    for (let u = this.start; u < this.end; u++) {
      turns[count] = u;
      count += isDue[u];
    }
    random.shuffle(turns.subarray(0, count));
    return count;
  }

  /** Fills `met` and `weightOf`, in loops so short that their cache misses overlap. */
  private tally(u: number): number {
    const { offsets, targets, weights, nodeCount } = this.ballot.network;
    const { communities } = this.ballot;
    const first = offsets[u];
    const degree = offsets[u + 1] - first;
    if (degree > this.met.length) this.met = new Uint32Array(2 * degree);
    const { met, draft, weightOf, start } = this;
    // Unsigned, like `place`, so that one integer comparison tests both ends of the block.
    const length = (this.end - start) >>> 0;
    for (let index = 0; index < degree; index++) {
      const v = targets[first + index];
      const place = (v - start) >>> 0;
      if (place >= length) met[index] = communities[v];
      else met[index] = v === u ? nodeCount : draft[place];
    }
    if (weights === undefined) {
      for (let index = 0; index < degree; index++) weightOf[met[index]] += 1;
    } else {
      for (let index = 0; index < degree; index++) weightOf[met[index]] += weights[first + index];
    }
    weightOf[nodeCount] = 0;
    return degree;
  }

  /** Finds the community that raises modularity most; false if that is the node's own. */
  private propose(u: number, slot: number): boolean {
    const degree = this.tally(u);
    const { met, weightOf, shifts, ballot } = this;
    const { network, communities, totals, penalty } = ballot;
    const own = communities[u];
    const volume = network.volumes[u];
    const price = penalty * volume;
    const ownWeight = weightOf[own];
    let best = own;
    let bestWeight = ownWeight;
    let bestScore = ownWeight - price * (totals[own] + shifts[own] - volume);
    // No score exceeds its weight, so most totals need not be fetched.
    let bar = Math.max(0, bestScore);
    weightOf[own] = 0;
    for (let index = 0; index < degree; index++) {
      const community = met[index];
      const weight = weightOf[community];
      weightOf[community] = 0;
      if (weight <= bar) continue;
      const score = weight - price * (totals[community] + shifts[community]);
      if (score <= bestScore) continue;
      best = community;
      bestWeight = weight;
      bestScore = score;
      if (score > bar) bar = score;
    }
    if (best === own) return false;

    ballot.movers[slot] = u;
    ballot.choices[slot] = best;
    ballot.pulls[slot] = bestWeight - ownWeight;
    this.draft[u - this.start] = best;
    shifts[own] -= volume;
    shifts[best] += volume;
    if (ballot.isDueNext) wakeNeighbours(ballot, ballot.isDueNext, u, best);
    return true;
  }
}

/** Threads only ever store a 1 here, so their order does not matter. */
function wakeNeighbours(ballot: Ballot, isDueNext: Uint8Array, u: number, choice: number): void {
  const { offsets, targets } = ballot.network;
  for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
    if (ballot.communities[targets[edge]] !== choice) isDueNext[targets[edge]] = 1;
  }
}
