// A trait is a node property made ready to be compared by one metric.
import { ValidationError } from '@graph-olap/domain';
import type { Feature, Vectors } from '../algorithm.js';
import type { Csr } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { sharedFloat64, sharedUint32 } from '../shared-arrays.js';
import { centredDot } from './centred-dot.js';
import type { Moments } from './sketch.js';

export const METRICS = ['auto', 'cosine', 'euclidean', 'pearson', 'jaccard', 'overlap'] as const;
export type Metric = (typeof METRICS)[number];

export type Trait =
  | { kind: 'number'; values: Float64Array }
  | { kind: 'position'; vectors: Vectors }
  | { kind: 'direction'; vectors: Vectors; moments: Moments }
  | { kind: 'set'; sets: Csr; metric: 'jaccard' | 'overlap' };

export interface Population {
  nodeCount: number;
  traits: Trait[];
  /** Those that can be compared, ascending. */
  nodes: Uint32Array;
  withNull: number;
  /** Nodes with a vector of zeros or, for Pearson, of equal numbers. */
  withoutDirection: number;
}

export function readTraits(
  features: Feature[],
  metric: Metric,
  nodeCount: number,
  context: KernelContext,
): Population {
  checkMetric(features, metric);
  const isNull = new Uint8Array(nodeCount);
  const traits = features.map((feature) => traitOf(feature, metric, isNull, context));
  const lengths = traits.flatMap((one) => (one.kind === 'direction' ? [one.moments.squares] : []));
  const nodes = sharedUint32(nodeCount);
  let [count, withNull, withoutDirection] = [0, 0, 0];
  for (let u = 0; u < nodeCount; u++) {
    if (isNull[u]) withNull++;
    else if (lengths.some((squares) => squares[u] === 0)) withoutDirection++;
    else nodes[count++] = u;
  }
  return { nodeCount, traits, nodes: nodes.subarray(0, count), withNull, withoutDirection };
}

function checkMetric(features: Feature[], metric: Metric): void {
  const isForSets = metric === 'jaccard' || metric === 'overlap';
  const wanted = isForSets ? 'integers' : 'vector';
  if (metric === 'auto' || features.some(({ kind }) => kind === wanted)) return;
  throw new ValidationError(
    `metric ${metric} compares lists of ${isForSets ? 'integers' : 'floats'}, and ` +
      'node_properties names none. Leave metric out, or name such a property.',
    { field: 'parameters.metric' },
  );
}

function traitOf(
  feature: Feature,
  metric: Metric,
  isNull: Uint8Array,
  context: KernelContext,
): Trait {
  const nodeCount = isNull.length;
  if (feature.kind === 'integers') {
    for (let u = 0; u < nodeCount; u++) isNull[u] |= feature.isNull[u];
    const sets = setsOf(feature.offsets, feature.values, nodeCount);
    return { kind: 'set', sets, metric: metric === 'overlap' ? metric : 'jaccard' };
  }
  if (feature.kind === 'number') {
    for (let u = 0; u < nodeCount; u++) {
      if (Number.isNaN(feature.values[u])) isNull[u] = 1;
      else if (!Number.isFinite(feature.values[u])) throw notFinite(feature.name);
    }
    return { kind: 'number', values: feature.values };
  }

  const vectors = { dimension: feature.dimension, values: feature.values };
  const moments = { shifts: sharedFloat64(nodeCount), squares: sharedFloat64(nodeCount) };
  context.loop(measure, { vectors, moments, isCentred: metric === 'pearson' })(0, nodeCount);
  for (let u = 0; u < nodeCount; u++) {
    if (Number.isFinite(moments.squares[u])) continue;
    const row = vectors.values.subarray(u * vectors.dimension, (u + 1) * vectors.dimension);
    if (!row.every(Number.isNaN)) throw notFinite(feature.name);
    isNull[u] = 1;
  }
  if (metric === 'euclidean') return { kind: 'position', vectors };
  return { kind: 'direction', vectors, moments };
}

function notFinite(name: string): ValidationError {
  return new ValidationError(
    `property ${name} holds an infinity, or a list with a NULL or NaN in it. Replace those ` +
      'numbers, or make the whole value NULL to leave the node out.',
    { field: 'parameters.node_properties' },
  );
}

interface Measuring {
  vectors: Vectors;
  moments: Moments;
  isCentred: boolean;
}

const measure = defineTask<Measuring>('moments', ({ vectors, moments, isCentred }) => {
  const { dimension, values } = vectors;
  return (start, end) => {
    for (let u = start; u < end; u++) {
      if (isCentred) {
        let sum = 0;
        for (let at = u * dimension; at < (u + 1) * dimension; at++) sum += values[at];
        moments.shifts[u] = sum / dimension;
      }
      moments.squares[u] = centredDot(vectors, moments.shifts, u, u);
    }
  };
});

/** Numbers the distinct integers, and drops the repeats within a list. */
function setsOf(starts: Uint32Array, values: BigInt64Array, nodeCount: number): Csr {
  const items = values.slice().sort();
  let itemCount = 0;
  for (const item of items) {
    if (itemCount === 0 || items[itemCount - 1] !== item) items[itemCount++] = item;
  }

  const size = Math.max(nodeCount, itemCount);
  const offsets = sharedUint32(size + 1);
  const targets = sharedUint32(values.length);
  let kept = 0;
  for (let u = 0; u < nodeCount; u++) {
    for (const value of values.slice(starts[u], starts[u + 1]).sort()) {
      const item = placeOf(value, items, itemCount);
      if (kept === offsets[u] || targets[kept - 1] !== item) targets[kept++] = item;
    }
    offsets[u + 1] = kept;
  }
  return {
    nodeCount: size,
    offsets: offsets.fill(kept, nodeCount),
    targets: targets.subarray(0, kept),
  };
}

function placeOf(value: bigint, sorted: BigInt64Array, count: number): number {
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
