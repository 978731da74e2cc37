// Result: each node's distance in hops from the source; NaN if it cannot be reached.
// Method: breadth-first search, a level at a time.
// Encoding: a byte a node marks it as seen, which fits in cache where the distances do not.
// Source: Moore, "The Shortest Path Through a Maze" (1959).
import type { Csr } from '../csr.js';
import { sharedFloat64 } from '../shared-arrays.js';

export interface Distances {
  distances: Float64Array;
  /** The number of nodes that have a distance, the source included. */
  reached: number;
}

export function hopDistances(graph: Csr, source: number): Distances {
  const distances = sharedFloat64(graph.nodeCount).fill(NaN);
  const isSeen = new Uint8Array(graph.nodeCount);
  const queue = new Uint32Array(graph.nodeCount);
  isSeen[source] = 1;
  queue[0] = source;
  let head = 0;
  let tail = 1;
  for (let hops = 0; head < tail; hops++) {
    for (const levelEnd = tail; head < levelEnd; head++) {
      distances[queue[head]] = hops;
      tail = queueNeighbours(graph, queue[head], isSeen, queue, tail);
    }
  }
  return { distances, reached: tail };
}

function queueNeighbours(
  { offsets, targets }: Csr,
  u: number,
  isSeen: Uint8Array,
  queue: Uint32Array,
  queued: number,
): number {
  let tail = queued;
  for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
    const v = targets[edge];
    if (isSeen[v] !== 0) continue;
    isSeen[v] = 1;
    queue[tail++] = v;
  }
  return tail;
}
