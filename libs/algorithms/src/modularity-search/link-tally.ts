import type { Csr } from '../csr.js';

const BUFFER = 1024;

/** Sums the weight from a group's nodes to each other group. */
export class LinkTally {
  /** The first `size` are the groups that have any weight, in the order met. */
  private readonly listed: Uint32Array;
  private readonly weightOf: Float64Array;
  private size = 0;
  /** Edges wait here, so that the cache misses of many rows overlap. */
  private readonly metGroups = new Uint32Array(BUFFER);
  private readonly metWeights = new Float64Array(BUFFER);
  private waiting = 0;

  constructor(
    private readonly source: Csr,
    private readonly groups: Uint32Array,
    groupCount: number,
  ) {
    this.listed = new Uint32Array(groupCount + 1);
    this.weightOf = new Float64Array(groupCount);
  }

  add(u: number): void {
    const { groups, metGroups, metWeights } = this;
    const { offsets, targets, weights } = this.source;
    const end = offsets[u + 1];
    for (let edge = offsets[u]; edge < end;) {
      if (this.waiting === BUFFER) this.flush();
      let { waiting } = this;
      for (const stop = Math.min(end, edge + BUFFER - waiting); edge < stop; edge++, waiting++) {
        metGroups[waiting] = groups[targets[edge]];
        metWeights[waiting] = weights === undefined ? 1 : weights[edge];
      }
      this.waiting = waiting;
    }
  }

  /** Writes the sums, all but the group's own, from `start` on. Clears them, and says how many. */
  drain(group: number, { targets, weights }: Required<Csr>, start: number): number {
    this.flush();
    const { listed, weightOf, size } = this;
    this.size = 0;
    let place = start;
    for (let index = 0; index < size; index++) {
      const other = listed[index];
      const weight = weightOf[other];
      weightOf[other] = 0;
      if (other === group) continue;
      targets[place] = other;
      weights[place++] = weight;
    }
    return place - start;
  }

  private flush(): void {
    const { listed, weightOf, metGroups, metWeights, waiting } = this;
    let { size } = this;
    for (let index = 0; index < waiting; index++) {
      const weight = metWeights[index];
      if (weight === 0) continue;
      const group = metGroups[index];
      const before = weightOf[group];
      weightOf[group] = before + weight;
      listed[size] = group;
      size += +(before < Number.MIN_VALUE);
    }
    this.size = size;
    this.waiting = 0;
  }
}
