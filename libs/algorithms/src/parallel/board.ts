import { sharedFloat64, sharedInt32 } from '../shared-arrays.js';
import { MAX_CHUNKS } from './context.js';
import type { LoopBody } from './task.js';

export interface BoardMemory {
  counters: Int32Array;
  sums: Float64Array;
}

const [BELL, UNCLAIMED, UNFINISHED, LOOP, START, END, SIZE, CHUNKS] = [0, 1, 2, 3, 4, 5, 6, 7];
const COUNTERS = 8;

/** About 50 µs. Loops often follow each other faster than a sleeping thread wakes. */
const SPINS = 5000;

export function boardMemory(): BoardMemory {
  return { counters: sharedInt32(COUNTERS), sums: sharedFloat64(MAX_CHUNKS) };
}

/**
 * Where the lead thread posts one loop at a time and all threads claim its chunks. The lead waits
 * for chunks, not for threads, so a helper that is slow to wake holds nothing up.
 */
export class Board {
  private readonly counters: Int32Array;
  private readonly sums: Float64Array;

  constructor({ counters, sums }: BoardMemory) {
    this.counters = counters;
    this.sums = sums;
  }

  post(loop: number, start: number, end: number, size: number): void {
    const { counters } = this;
    counters[LOOP] = loop;
    counters[START] = start;
    counters[END] = end;
    counters[SIZE] = size;
    counters[CHUNKS] = Math.ceil((end - start) / size);
    Atomics.store(counters, UNFINISHED, counters[CHUNKS]);
    Atomics.store(counters, UNCLAIMED, counters[CHUNKS]);
    this.ring();
  }

  /** Runs chunks until none is unclaimed. A chunk that throws still counts as finished. */
  work(bodyOf: (loop: number) => LoopBody, onError: (error: unknown) => void): void {
    const { counters, sums } = this;
    for (;;) {
      const left = Atomics.load(counters, UNCLAIMED);
      if (left === 0) return;
      if (Atomics.compareExchange(counters, UNCLAIMED, left, left - 1) !== left) continue;
      // Read only now: while a claim is held, the loop on the board cannot change.
      const chunk = counters[CHUNKS] - left;
      const start = counters[START] + chunk * counters[SIZE];
      const end = Math.min(start + counters[SIZE], counters[END]);
      try {
        sums[chunk] = bodyOf(counters[LOOP])(start, end) ?? 0;
      } catch (error) {
        onError(error);
        sums[chunk] = NaN;
      }
      if (Atomics.sub(counters, UNFINISHED, 1) === 1) Atomics.notify(counters, UNFINISHED);
    }
  }

  /** Waits for every chunk, and sums what they returned: NaN if one threw. */
  total(): number {
    const { counters, sums } = this;
    for (let left; (left = Atomics.load(counters, UNFINISHED)) > 0;) {
      this.waitWhile(UNFINISHED, left);
    }
    let sum = 0;
    for (let chunk = 0; chunk < counters[CHUNKS]; chunk++) sum += sums[chunk];
    return sum;
  }

  ring(): void {
    Atomics.add(this.counters, BELL, 1);
    Atomics.notify(this.counters, BELL);
  }

  /** Calls back now and after each ring, until the thread is ended. */
  onEachRing(answer: () => void): never {
    for (;;) {
      const rings = Atomics.load(this.counters, BELL);
      answer();
      this.waitWhile(BELL, rings);
    }
  }

  private waitWhile(counter: number, value: number): void {
    for (let spin = 0; spin < SPINS; spin++) {
      if (Atomics.load(this.counters, counter) !== value) return;
    }
    Atomics.wait(this.counters, counter, value);
  }
}
