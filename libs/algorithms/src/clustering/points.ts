import type { Feature, Vectors } from '../algorithm.js';
import { denseFeatures } from '../features.js';
import type { KernelContext } from '../parallel/context.js';
import { sketchBytes, sketchPositions } from '../similarity/sketch.js';
import type { PositionSketch } from '../similarity/sketch.js';
import { singletons } from '../structures/partition.js';

export interface Points {
  count: number;
  vectors: Vectors;
  /** A row for each point, and then one for each centre. */
  sketch: PositionSketch;
}

export function pointsOf(
  features: Feature[],
  count: number,
  centres: number,
  context: KernelContext,
): Points {
  const vectors = denseFeatures(features, count, 'node_properties');
  const sketch = sketchPositions(vectors, singletons(count), count + centres, context);
  return { count, vectors, sketch };
}

export function pointsBytes(count: number, dimension: number, threads: number): number {
  return 4 * count * (dimension + 1) + sketchBytes(count, dimension, threads);
}
