// Draws an item in proportion to its weight, in constant time.
// Source: Vose, "A linear algorithm for generating random numbers with a given distribution" (1991).
import type { Random } from '../random.js';
import { sharedFloat32, sharedUint32 } from '../shared-arrays.js';

/** A draw that lands on an item keeps it with a chance of `keep`, and else takes its `alias`. */
export interface AliasTable {
  keep: Float32Array;
  alias: Uint32Array;
}

/** The weights must sum to more than 0. */
export function aliasTable(weights: Float64Array): AliasTable {
  const count = weights.length;
  const mean = weights.reduce((sum, weight) => sum + weight, 0) / count;
  const shares = weights.map((weight) => weight / mean);
  const table = { keep: sharedFloat32(count).fill(1), alias: sharedUint32(count) };
  // Two stacks in one array: items under the mean from the front, and the rest from the back.
  const waiting = new Uint32Array(count);
  let [light, heavy] = [0, count];
  const push = (item: number): void => void (waiting[shares[item] < 1 ? light++ : --heavy] = item);
  for (let item = 0; item < count; item++) push(item);
  while (light > 0 && heavy < count) {
    const taker = waiting[--light];
    const giver = waiting[heavy++];
    table.keep[taker] = shares[taker];
    table.alias[taker] = giver;
    shares[giver] -= 1 - shares[taker];
    push(giver);
  }
  return table;
}

export function drawFrom({ keep, alias }: AliasTable, random: Random): number {
  const item = random.below(keep.length);
  return random.next() < keep[item] ? item : alias[item];
}
