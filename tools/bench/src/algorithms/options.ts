import { availableParallelism } from 'node:os';
import { PEERS } from './contests.js';
import type { PeerName } from './contests.js';
import { GENERATORS } from './graphs.js';
import type { GraphName } from './graphs.js';

/** For `parseArgs`. Lists are separated by commas. */
export const ALGORITHM_FLAGS = {
  kernels: { type: 'string' },
  peers: { type: 'string' },
  graphs: { type: 'string' },
  scale: { type: 'string', default: '20' },
  nodes: { type: 'string', default: '100000' },
  edges: { type: 'string', default: '1000000,10000000' },
  threads: { type: 'string', default: String(availableParallelism()) },
  limit: { type: 'string' },
  seconds: { type: 'string' },
  workers: { type: 'string' },
  jobs: { type: 'string' },
  rounds: { type: 'string' },
  finished: { type: 'string' },
  clock: { type: 'string', default: 'wall' },
} as const;

export type Flags = Partial<Record<keyof typeof ALGORITHM_FLAGS, string>>;

export interface Options {
  kernels: string[];
  peers: PeerName[];
  graphs: GraphName[];
  /** Each graph has two to this power nodes. */
  scale: number;
  threads: number;
  /** Seconds that a peer may take over one run. */
  limit: number;
  clock: 'wall' | 'cpu';
}

/** A mistake on the command line. */
export class UsageError extends Error {}

export function readOptions(flags: Flags, kernels: string[]): Options {
  return {
    kernels: chosen('kernels', flags.kernels, kernels),
    peers: flags.peers === 'none' ? [] : chosen('peers', flags.peers, PEERS),
    graphs: chosen('graphs', flags.graphs, Object.keys(GENERATORS) as GraphName[]),
    scale: wholeNumber('scale', flags.scale, 10, 24),
    threads: wholeNumber('threads', flags.threads, 1, 256),
    limit: wholeNumber('limit', flags.limit ?? '15', 1, 86_400),
    clock: chosen('clock', flags.clock, ['wall', 'cpu'] as const)[0],
  };
}

/** The sizes of the generated graph. */
export function edgeCounts(flags: Flags): number[] {
  const sizes = String(flags.edges).split(',');
  return sizes.map((text) => wholeNumber('edges', text, 1000, 100_000_000));
}

export function chosen<T extends string>(
  flag: string,
  text: string | undefined,
  known: readonly T[],
): T[] {
  const names = (text?.split(',') ?? [...known]) as T[];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return names;
  throw new UsageError(`--${flag} has no "${unknown}". Choose from: ${known.join(', ')}.`);
}

export function wholeNumber(
  flag: string,
  text: string | undefined,
  min: number,
  max: number,
): number {
  const value = Number(text);
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new UsageError(`--${flag} must be a whole number from ${min} to ${max}.`);
}
