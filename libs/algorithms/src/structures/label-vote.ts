import type { Csr } from '../csr.js';
import { scramble } from '../random.js';

export const BLOCK_BITS = 10;

export interface Ballot {
  graph: Csr;
  /** As they were when the round began. */
  labels: Uint32Array;
  /** With this round's choices. A node may read only those of its own block. */
  latest: Uint32Array;
}

/** Up to this many labels are compared pair by pair, which touches no table. */
const FEW = 8;

/**
 * Nodes with up to this many edges rank the labels alike, or else meshes such as streets would
 * freeze into crumbs. The others draw their own ranking, or else one label would flood the graph.
 */
const SHARED_LOT = 4;
const RANK_BITS = 24;

/** Finds the label with the most weight around a node. Each thread needs its own. */
export class LabelVote {
  private met = new Int32Array(256);
  private readonly weightOf: Float64Array | Uint32Array;

  constructor(private readonly ballot: Ballot) {
    const { nodeCount, weights } = ballot.graph;
    this.weightOf = weights ? new Float64Array(nodeCount) : new Uint32Array(nodeCount);
  }

  /** The node's own label wins a tie. Other ties go by a ranking of labels, drawn by lot. */
  winner(u: number, sweepLot: number): number {
    const { graph, labels, latest } = this.ballot;
    const { offsets, targets, weights } = graph;
    const first = offsets[u];
    const degree = offsets[u + 1] - first;
    if (degree > this.met.length) this.met = new Int32Array(2 * degree);
    const { met } = this;
    const own = labels[u] | 0;
    let count = 0;
    let agreeing = 0;
    for (let index = 0; index < degree; index++) {
      const v = targets[first + index];
      if (v === u) continue;
      const label = ((v ^ u) >>> BLOCK_BITS === 0 ? latest[v] : labels[v]) | 0;
      met[count++] = label;
      agreeing += +(label === own);
    }
    const lot = count <= SHARED_LOT ? sweepLot : scramble(sweepLot ^ u);
    if (weights) this.addWeights(u, weights);
    else if (2 * agreeing >= count) return own;
    else if (count <= FEW) return this.commonestOfFew(count, own, agreeing, lot);
    else this.addCounts(count);
    return this.takeHeaviest(count, own, lot);
  }

  private commonestOfFew(count: number, own: number, agreeing: number, lot: number): number {
    const { met } = this;
    let best = own;
    let bestScore = 0;
    for (let index = 0; index < count; index++) {
      const label = met[index];
      let votes = 1;
      for (let later = index + 1; later < count; later++) votes += +(met[later] === label);
      // Votes above rank in one number, and a mask for a branch that could not be predicted.
      const score = (votes << RANK_BITS) | rankOf(label, lot);
      const isBetter = (bestScore - score) >> 31;
      best ^= (best ^ label) & isBetter;
      bestScore ^= (bestScore ^ score) & isBetter;
    }
    return bestScore >> RANK_BITS > agreeing ? best : own;
  }

  private addCounts(count: number): void {
    const { met, weightOf } = this;
    for (let index = 0; index < count; index++) weightOf[met[index]]++;
  }

  private addWeights(u: number, weights: Float64Array): void {
    const { met, weightOf } = this;
    const { offsets, targets } = this.ballot.graph;
    for (let edge = offsets[u], index = 0; edge < offsets[u + 1]; edge++) {
      if (targets[edge] !== u) weightOf[met[index++]] += weights[edge];
    }
  }

  /** Clears the weights as it goes. */
  private takeHeaviest(count: number, own: number, lot: number): number {
    const { met, weightOf } = this;
    let best = own;
    let most = weightOf[own];
    let bestRank = 1 << RANK_BITS;
    for (let index = 0; index < count; index++) {
      const label = met[index];
      const weight = weightOf[label];
      weightOf[label] = 0;
      if (weight < most) continue;
      const rank = rankOf(label, lot);
      if (weight === most && rank <= bestRank) continue;
      best = label;
      most = weight;
      bestRank = rank;
    }
    return best;
  }
}

function rankOf(label: number, lot: number): number {
  return scramble(label ^ lot) >>> (32 - RANK_BITS);
}
