import type { Csr } from '../csr.js';

const BATCH = 256;

/** Scratch for one batch of edges; each thread has its own copy of the module. */
const met = new Uint32Array(BATCH);
const isNew = new Uint8Array(BATCH);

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
  addNeighbours(graph: Csr, labelOf: Uint32Array, u: number): void {
    const end = graph.offsets[u + 1];
    for (let first = graph.offsets[u]; first < end; first += BATCH) {
      this.addBatch(graph, labelOf, u, first, Math.min(BATCH, end - first));
    }
  }

  /** Three short loops, so that no store's address waits on a cache miss and the misses overlap. */
  private addBatch(
    { targets, weights }: Csr,
    labelOf: Uint32Array,
    u: number,
    first: number,
    count: number,
  ): void {
    const { labels, weightOf } = this;
    for (let index = 0; index < count; index++) met[index] = labelOf[targets[first + index]];
    for (let index = 0; index < count; index++) {
      const edge = first + index;
      const weight = targets[edge] === u ? 0 : weights ? weights[edge] : 1;
      const label = met[index];
      const before = weightOf[label];
      weightOf[label] = before + weight;
      isNew[index] = +(before < Number.MIN_VALUE) & +(weight > 0);
    }
    let size = this.size;
    for (let index = 0; index < count; index++) {
      labels[size] = met[index];
      size += isNew[index];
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
