// The ways into and out of the binary features that HashGNN works on.
import type { Vectors } from '../algorithm.js';
import { invalid } from '../parameters.js';
import { Random } from '../random.js';
import { sharedFloat32, sharedUint8 } from '../shared-arrays.js';
import { drawSparse } from './sparse-projection.js';

/** A row of `dimension` bytes for each node, each 0 or 1. */
export interface FeatureSets {
  dimension: number;
  bits: Uint8Array;
}

/** Gives each node two features at random, or now and then the same one twice. */
export function generatedSets(nodeCount: number, dimension: number, seed: number): FeatureSets {
  const bits = sharedUint8(nodeCount * dimension);
  const random = new Random(seed);
  for (let first = 0; first < bits.length; first += dimension) {
    bits[first + random.below(dimension)] = 1;
    bits[first + random.below(dimension)] = 1;
  }
  return { dimension, bits };
}

export function binarySets({ dimension, values }: Vectors): FeatureSets {
  const other = values.find((value) => value !== 0 && value !== 1);
  if (other !== undefined) {
    throw invalid('feature_properties', `must hold only 0 and 1, not ${other}. Or set binarize`);
  }
  const bits = sharedUint8(values.length);
  bits.set(values);
  return { dimension, bits };
}

/** A node has a feature if it lies on the positive side of that feature's random hyperplane. */
export function binarizedSets(
  features: Vectors,
  nodeCount: number,
  dimension: number,
  seed: number,
): FeatureSets {
  const { dimension: width, values } = features;
  const random = new Random(seed);
  const normals = new Float32Array(dimension * width).map(() => gaussian(random));
  const bits = sharedUint8(nodeCount * dimension);
  for (let u = 0; u < nodeCount; u++) {
    for (let plane = 0; plane < dimension; plane++) {
      let side = 0;
      for (let column = 0; column < width; column++) {
        side += values[u * width + column] * normals[plane * width + column];
      }
      bits[u * dimension + plane] = Number(side > 0);
    }
  }
  return { dimension, bits };
}

/** By Box and Muller's method. */
function gaussian(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
}

export function binaryVectors({ dimension, bits }: FeatureSets): Vectors {
  const values = sharedFloat32(bits.length);
  values.set(bits);
  return { dimension, values };
}

/** Sums a sparse random vector for each feature that a node has. */
export function denseVectors(
  sets: FeatureSets,
  nodeCount: number,
  dimension: number,
  seed: number,
): Vectors {
  const projection = new Float32Array(sets.dimension * dimension);
  drawSparse(projection, 0, projection.length, new Random(seed, 1));
  const values = sharedFloat32(nodeCount * dimension);
  for (let u = 0; u < nodeCount; u++) {
    for (let feature = 0; feature < sets.dimension; feature++) {
      if (sets.bits[u * sets.dimension + feature] === 0) continue;
      for (let index = 0; index < dimension; index++) {
        values[u * dimension + index] += projection[feature * dimension + index];
      }
    }
  }
  return { dimension, values };
}
