import { ValidationError } from '@graph-olap/domain';
import type { Feature, Vectors } from './algorithm.js';
import { sharedFloat32 } from './shared-arrays.js';

const DEFAULT_PARAMETER = 'feature_properties';

/** The numbers that a node has in all the features. Refuses lists of unequal length. */
function featureWidth(features: Feature[], parameter = DEFAULT_PARAMETER): number {
  return features.reduce((sum, feature) => sum + widthOf(feature, parameter), 0);
}

/**
 * The features side by side, as 32-bit floats in an array of their own. Refuses NULL, NaN, infinity
 * and lists of unequal length.
 *
 * @param parameter The one that named the features, for errors.
 * @param allocate Gives the array, where it is to lie in an arena.
 */
export function denseFeatures(
  features: Feature[],
  nodeCount: number,
  parameter = DEFAULT_PARAMETER,
  allocate: (length: number) => Float32Array = sharedFloat32,
): Vectors {
  const dimension = featureWidth(features, parameter);
  const dense = { dimension, values: allocate(nodeCount * dimension) };
  let column = 0;
  for (const feature of features) {
    const width = widthOf(feature, parameter);
    const unfit = copyColumns(feature, width, dense, column, nodeCount);
    if (unfit > 0) {
      throw refusal(
        `${feature.name} is NULL, NaN, infinite or too large for a 32-bit float on ${unfit} of ` +
          'the selected nodes. Give them a value in the mapping, select only nodes that have ' +
          `one, or leave it out of ${parameter}.`,
        parameter,
      );
    }
    column += width;
  }
  return dense;
}

function widthOf(feature: Feature, parameter: string): number {
  if (feature.kind === 'number') return 1;
  if (feature.kind === 'vector') return feature.dimension;
  const { name, offsets, isNull } = feature;
  let width: number | undefined;
  for (let u = 0; u < isNull.length; u++) {
    if (isNull[u]) continue;
    const length = offsets[u + 1] - offsets[u];
    width ??= length;
    if (length === width) continue;
    throw refusal(
      `${name} has lists of ${width} and of ${length} numbers. ` +
        `Make them all one length in the mapping, or leave it out of ${parameter}.`,
      parameter,
    );
  }
  return width ?? 0;
}

/** Returns the number of nodes whose value is missing or not finite. */
function copyColumns(
  feature: Feature,
  width: number,
  { dimension, values }: Vectors,
  column: number,
  nodeCount: number,
): number {
  let unfit = 0;
  for (let u = 0; u < nodeCount; u++) {
    // A list that is NULL on every node has no width.
    const isNull = feature.kind === 'integers' ? feature.isNull[u] === 1 : width === 0;
    if (isNull) {
      unfit++;
      continue;
    }
    const from = feature.kind === 'integers' ? feature.offsets[u] : u * width;
    const to = u * dimension + column;
    let sum = 0;
    for (let index = 0; index < width; index++) {
      values[to + index] = Number(feature.values[from + index]);
      sum += values[to + index];
    }
    if (!Number.isFinite(sum)) unfit++;
  }
  return unfit;
}

function refusal(message: string, parameter: string): ValidationError {
  return new ValidationError(message, { field: `parameters.${parameter}` });
}
