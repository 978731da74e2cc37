import type { Random } from '../random.js';
import { singletons } from './partition.js';

const BLOCK = 256;

/** The nodes, shuffled in blocks and within each: a full shuffle would miss the cache every time. */
export function visitOrder(nodeCount: number, random: Random): Uint32Array {
  const order = new Uint32Array(nodeCount);
  let filled = 0;
  for (const block of random.shuffle(singletons(Math.ceil(nodeCount / BLOCK)))) {
    const start = filled;
    const end = Math.min((block + 1) * BLOCK, nodeCount);
    for (let u = block * BLOCK; u < end; u++) order[filled++] = u;
    random.shuffle(order.subarray(start, filled));
  }
  return order;
}
