// Source: Achlioptas, "Database-friendly random projections" (2003).
import type { Random } from '../random.js';

const ENTRIES = Int8Array.of(1, -1, 0, 0, 0, 0);

/** Each entry is 1 or -1 with a chance of a sixth each, and otherwise 0. */
export function drawSparse(values: Float32Array, start: number, end: number, random: Random): void {
  for (let index = start; index < end; index++) values[index] = ENTRIES[random.below(6)];
}
