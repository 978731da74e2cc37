import type { NodeProperty } from '@graph-olap/algorithms';

/** Numbers the distinct values from 0, in ascending order. NaN stays NULL. */
export function toCategories(
  name: string,
  numbers: Float64Array,
  textOf: (value: number) => string,
): NodeProperty {
  const sorted = numbers.toSorted();
  let count = 0;
  for (const value of sorted) {
    const isNew = !Number.isNaN(value) && (count === 0 || value !== sorted[count - 1]);
    if (isNew) sorted[count++] = value;
  }
  const distinct = sorted.subarray(0, count);
  return {
    name,
    values: numbers.map((value) => (Number.isNaN(value) ? NaN : search(distinct, value))),
    categories: Array.from(distinct, (value) => textOf(value)),
  };
}

function search(sorted: Float64Array, value: number): number {
  let low = 0;
  let high = sorted.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
