import type { KernelJob, KernelPool, Outcome } from '@graph-olap/algorithms';
import type { Planted } from './planted.js';

export interface Ground {
  planted: Planted;
  pool: KernelPool;
  /** The peer reads the edges here, and any other file that a contest saves for it. */
  folder: string;
}

export interface Entry {
  job: KernelJob;
  /** For the peer, beside `threads`, `node_count` and the values of the job's parameters. */
  settings?: Record<string, unknown>;
  /** The quality of each side's answer, as a short text. */
  judgeOurs(outcome: Outcome): string;
  judgeTheirs(answer: Float64Array): string;
}

/** The peer's side is `kernel(folder, settings)` in python/<kernel>_peer.py. */
export interface VectorContest {
  kernel: string;
  peer: string;
  /** Outside the clock. */
  prepare(ground: Ground): Entry | Promise<Entry>;
}
