import type { LoopBody, Task } from './task.js';

/**
 * Runs a task over the items from `start` up to `end`, in chunks of at least `grain` items, and
 * returns the sum of what the chunks return. The chunks, and the order of that sum, do not depend
 * on the number of threads; which thread takes a chunk does.
 */
export type ParallelLoop = (start: number, end: number, grain?: number) => number;

export interface KernelContext {
  threads: number;
  /** Takes the share of the work that is done, from 0 to 1. */
  progress(done: number): void;
  /** Hands the arguments to the threads once; the loop can then be run cheaply, again and again. */
  loop<Args>(task: Task<Args>, args: Args): ParallelLoop;
  /** Ends every loop made so far, and frees the arrays that nothing refers to. Takes some ms. */
  release(): void;
}

export const MAX_CHUNKS = 4096;
const DEFAULT_GRAIN = 2048;

export function chunkSize(items: number, grain = DEFAULT_GRAIN): number {
  return Math.max(1, grain, Math.ceil(items / MAX_CHUNKS));
}

export function runChunks(body: LoopBody, start: number, end: number, size: number): number {
  let sum = 0;
  for (let first = start; first < end; first += size) {
    sum += body(first, Math.min(first + size, end)) ?? 0;
  }
  return sum;
}

/** Runs every loop on the calling thread. */
export function oneThreadContext(progress: (done: number) => void = () => {}): KernelContext {
  return {
    threads: 1,
    progress,
    // With one thread, the runtime's own collections free the arrays.
    release() {},
    loop(task, args) {
      const body = task.open(args, 0);
      return (start, end, grain) => runChunks(body, start, end, chunkSize(end - start, grain));
    },
  };
}
