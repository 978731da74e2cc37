import type { Vectors } from '../algorithm.js';

/** The dot product of two nodes' vectors, each less its shift, in double precision. */
export function centredDot(vectors: Vectors, shifts: Float64Array, u: number, v: number): number {
  const { dimension, values } = vectors;
  const end = (u + 1) * dimension;
  const shift = shifts[u];
  const otherShift = shifts[v];
  let own = u * dimension;
  let other = v * dimension;
  // Two sums, so that one addition need not wait for the last.
  let even = 0;
  let odd = 0;
  for (; own + 1 < end; own += 2, other += 2) {
    even += (values[own] - shift) * (values[other] - otherShift);
    odd += (values[own + 1] - shift) * (values[other + 1] - otherShift);
  }
  if (own < end) even += (values[own] - shift) * (values[other] - otherShift);
  return even + odd;
}
