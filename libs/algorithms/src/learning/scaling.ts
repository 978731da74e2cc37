import type { Vectors } from '../algorithm.js';
import type { Scaling } from './model.js';

/** What gives each column a mean of 0 and a variance of 1 over these rows. */
export function scalingOf({ dimension, values }: Vectors, rows: Uint32Array): Scaling {
  const sums = new Float64Array(dimension);
  const squares = new Float64Array(dimension);
  // Measured from the first row, so that a constant column comes to exactly 0.
  const origin = values.subarray(rows[0] * dimension, (rows[0] + 1) * dimension);
  for (const row of rows) {
    for (let column = 0; column < dimension; column++) {
      const value = values[row * dimension + column] - origin[column];
      sums[column] += value;
      squares[column] += value * value;
    }
  }
  return {
    means: Array.from(sums, (sum, column) => origin[column] + sum / rows.length),
    factors: Array.from(sums, (sum, column) => {
      const variance = squares[column] / rows.length - (sum / rows.length) ** 2;
      return variance > 0 ? 1 / Math.sqrt(variance) : 0;
    }),
  };
}

export function standardise({ dimension, values }: Vectors, { means, factors }: Scaling): void {
  for (let start = 0; start < values.length; start += dimension) {
    for (let column = 0; column < dimension; column++) {
      values[start + column] = (values[start + column] - means[column]) * factors[column];
    }
  }
}

export function allRows(count: number): Uint32Array {
  return new Uint32Array(count).map((_, row) => row);
}
