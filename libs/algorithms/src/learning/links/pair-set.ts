import { scramble } from '../../random.js';

const EMPTY = 2 ** 32 - 1;

/** Unordered pairs of nodes, in an open-addressed table. A Set holds at most 2^24 entries. */
export class PairSet {
  private readonly slots: Uint32Array;

  constructor(capacity: number) {
    this.slots = new Uint32Array(2 * (2 * capacity + 1)).fill(EMPTY);
  }

  has(u: number, v: number): boolean {
    return this.slots[this.find(u, v)] !== EMPTY;
  }

  /** Returns whether the pair is new. */
  add(u: number, v: number): boolean {
    const slot = this.find(u, v);
    if (this.slots[slot] !== EMPTY) return false;
    this.slots[slot] = Math.min(u, v);
    this.slots[slot + 1] = Math.max(u, v);
    return true;
  }

  private find(u: number, v: number): number {
    const { slots } = this;
    const [low, high] = u < v ? [u, v] : [v, u];
    let slot = 2 * ((scramble(scramble(low) + high) >>> 0) % (slots.length / 2));
    while (slots[slot] !== EMPTY && (slots[slot] !== low || slots[slot + 1] !== high)) {
      slot = (slot + 2) % slots.length;
    }
    return slot;
  }
}
