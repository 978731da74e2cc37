import type { Csr } from '../csr.js';

/** Sums edge weights by the label at the far end. Clearing costs only as much as was added. */
export class LabelTally {
  static readonly BYTES_PER_LABEL = 12;

  /** The first `size` are the labels that have any weight, in the order met. */
  readonly labels: Uint32Array;
  readonly weightOf: Float64Array;
  size = 0;

  constructor(labelCount: number) {
    this.labels = new Uint32Array(labelCount + 1);
    this.weightOf = new Float64Array(labelCount);
  }

  /** Adds the node's edges, leaving out self-loops. */
  addNeighbours({ offsets, targets, weights }: Csr, labelOf: Uint32Array, u: number): void {
    const { labels, weightOf } = this;
    let size = this.size;
    for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
      const v = targets[edge];
      const weight = weights ? weights[edge] : 1;
      if (v === u || weight === 0) continue;
      const label = labelOf[v];
      const before = weightOf[label];
      // Always written, and kept only if new: a branch here would wait on two cache misses.
      labels[size] = label;
      size += +(before < Number.MIN_VALUE);
      weightOf[label] = before + weight;
    }
    this.size = size;
  }

  /**
   * The label whose weight most exceeds `price` times its total, or `own` unless one does better.
   * Clears the tally.
   */
  takeBest(own: number, totals: Float64Array, price: number): number {
    const { labels, weightOf, size } = this;
    let best = own;
    let bestGain = weightOf[own] - price * totals[own];
    for (let index = 0; index < size; index++) {
      const label = labels[index];
      const gain = weightOf[label] - price * totals[label];
      weightOf[label] = 0;
      if (gain <= bestGain) continue;
      best = label;
      bestGain = gain;
    }
    this.size = 0;
    return best;
  }

  clear(): void {
    const { labels, weightOf, size } = this;
    for (let index = 0; index < size; index++) weightOf[labels[index]] = 0;
    this.size = 0;
  }
}
