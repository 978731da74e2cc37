/** Scrambles 32 bits, one to one, with the finaliser of MurmurHash3. The result may be negative. */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

const GOLDEN_STEP = 0x9e3779b9 | 0;

/** A scrambled counter. Give each piece of parallel work its own stream, whichever thread runs it. */
export class Random {
  private counter: number;

  constructor(seed: number, stream = 0) {
    this.counter = scramble(scramble(seed + GOLDEN_STEP) + stream);
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    this.counter = (this.counter + GOLDEN_STEP) | 0;
    return (scramble(this.counter) >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 up to, but not including, the limit. */
  below(limit: number): number {
    return Math.floor(this.next() * limit);
  }

  /** Shuffles in place, by Fisher and Yates's method. */
  shuffle(items: Uint32Array): Uint32Array {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
    return items;
  }
}
