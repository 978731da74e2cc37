import type { Feature, Inputs, Vectors } from '../algorithm.js';
import type { Graph } from '../csr.js';
import { Random } from '../random.js';
import { graphOf } from './graphs.js';
import { randomVectors, vectorFeature } from './planted.js';

/** Bell-shaped clouds of different widths, up to `spread`, around centres from -1 to 1. */
export function blobs(count: number, dimension: number, clouds: number, spread: number): Vectors {
  const centres = randomVectors(clouds, dimension, count).values;
  const vectors = randomVectors(count, dimension, 0);
  const random = new Random(count, 2);
  const bell = (): number => random.next() + random.next() + random.next() - 1.5;
  vectors.values.forEach((_, at) => {
    const cloud = Math.floor(at / dimension) % clouds;
    const width = spread * (1 + cloud / clouds);
    vectors.values[at] = centres[cloud * dimension + (at % dimension)] + width * bell();
  });
  return vectors;
}

export function vectorsOf(rows: number[][]): Vectors {
  const vectors = randomVectors(rows.length, rows[0].length, 0);
  vectors.values.set(rows.flat());
  return vectors;
}

/** The arguments, after the algorithm's name, of a run on `node_properties` alone. */
type Run = [Graph, Record<string, unknown>, Partial<Inputs>];

export function onFeatures(nodeCount: number, features: Feature[], given?: object): Run {
  const parameters = { node_properties: features.map(({ name }) => name), ...given };
  const inputs = { features: { node_properties: features } };
  return [graphOf({ nodeCount, edges: [] }), parameters, inputs];
}

export function onVectors(vectors: Vectors, given?: object): Run {
  const nodeCount = vectors.values.length / vectors.dimension;
  return onFeatures(nodeCount, [vectorFeature('position', vectors)], given);
}
