import type { Feature } from '../../algorithm.js';
import { sharedFloat32 } from '../../shared-arrays.js';

export const MAX_GROUP_COLUMNS = 64;

/** A column for each of the largest groups, with 1 for its members. NaN is in no group. */
export function oneHot(name: string, groups: Float64Array): Feature {
  // A group's id is below the number of nodes.
  const sizes = new Uint32Array(groups.length);
  for (const group of groups) if (!Number.isNaN(group)) sizes[group]++;
  const largest = sizes
    .map((_, group) => group)
    .filter((group) => sizes[group] > 0)
    .sort((a, b) => sizes[b] - sizes[a] || a - b)
    .subarray(0, MAX_GROUP_COLUMNS);
  const columns = new Map([...largest].map((group, column) => [group, column]));

  const dimension = Math.max(columns.size, 1);
  const values = sharedFloat32(groups.length * dimension);
  groups.forEach((group, u) => {
    const column = columns.get(group);
    if (column !== undefined) values[u * dimension + column] = 1;
  });
  return { name, kind: 'vector', dimension, values };
}
