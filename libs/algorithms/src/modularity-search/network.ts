import type { Csr } from '../csr.js';

/** Undirected, with rows in any order. Edges within a node count only towards its volume. */
export interface Network extends Csr {
  /** Each node's weighted degree, a self-loop counting twice. */
  volumes: Float64Array;
}

const DENSE_DEGREE = 8;
const DENSE_EDGES = 50_000;

/** Whether there are edges enough, in all and at each node, to pay for sharing out the work. */
export function isDense({ nodeCount, targets }: Csr): boolean {
  return targets.length >= Math.max(DENSE_EDGES, DENSE_DEGREE * nodeCount);
}
