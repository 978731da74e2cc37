// Result: walks from each of the sources. A walk ends early at a node with no way on.
// Method: each step takes an out-edge at random, in proportion to its weight. Each walk has a
// random stream of its own.
// Encoding: `reach[edge]` is the running sum of weights within a row, searched by halving.
// Source: Lovász, "Random walks on graphs: a survey" (1993).
import type { Csr } from '../csr.js';
import { Random } from '../random.js';
import { sharedFloat64 } from '../shared-arrays.js';

export interface WalkOptions {
  sources: ArrayLike<number>;
  walksPerNode: number;
  /** In nodes, the source included. */
  walkLength: number;
  seed: number;
}

export function randomWalks(graph: Csr, options: WalkOptions): number[][] {
  const { sources, walksPerNode, walkLength, seed } = options;
  const reach = graph.weights && runningSums(graph, graph.weights);
  return Array.from({ length: sources.length * walksPerNode }, (_, index) => {
    const random = new Random(seed, index);
    const walk = [sources[Math.floor(index / walksPerNode)]];
    while (walk.length < walkLength) {
      const u = walk[walk.length - 1];
      const [first, last] = [graph.offsets[u], graph.offsets[u + 1] - 1];
      if (last < first || reach?.[last] === 0) break;
      const edge = reach
        ? firstAbove(reach, first, last, random.next() * reach[last])
        : first + random.below(last - first + 1);
      walk.push(graph.targets[edge]);
    }
    return walk;
  });
}

export function runningSums({ nodeCount, offsets }: Csr, weights: Float64Array): Float64Array {
  const reach = sharedFloat64(weights.length);
  reach.set(weights);
  for (let u = 0; u < nodeCount; u++) {
    for (let edge = offsets[u] + 1; edge < offsets[u + 1]; edge++) reach[edge] += reach[edge - 1];
  }
  return reach;
}

export function firstAbove(
  reach: Float64Array,
  first: number,
  last: number,
  value: number,
): number {
  let [low, high] = [first, last];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (reach[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
