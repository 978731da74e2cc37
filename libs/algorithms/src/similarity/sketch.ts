// Vectors rounded to 16 bits, in which distances are several times quicker to get. The rounding
// moves a distance by at most `slack`, so a sketch can rule pairs out for certain; whatever it
// cannot rule out is settled on the vectors themselves.
import type { Vectors } from '../algorithm.js';
import { MIB } from '../estimate.js';
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { sharedFloat64 } from '../shared-arrays.js';
import { Arena } from '../simd/arena.js';
import { BLOCK_BYTES, NO_LIMIT } from './block-layout.js';
import type { Blocks } from './block.js';

/** No row is longer, so that a squared distance fits in 31 bits. */
const RADIUS = 22_000;

/** What a thread takes to compile the scan kernels. */
const SCAN_CODE_BYTES = 2 * MIB;

export interface Sketch {
  /** A vector is coded as (vector - origin) × scale. */
  origin: Float64Array;
  scale: number;
  slack: number;
  rowLength: number;
  codes: Int16Array;
  /** The squared length of each row. */
  norms: Uint32Array;
  blocks: Blocks;
}

function paddedLength(dimension: number): number {
  return 8 * Math.max(1, Math.ceil(dimension / 8));
}

export function sketchBytes(rowCount: number, dimension: number, threads: number): number {
  return rowCount * (2 * paddedLength(dimension) + 4) + (BLOCK_BYTES + SCAN_CODE_BYTES) * threads;
}

/** With room for vectors that lie within `radius` of the origin. */
function emptySketch(rows: number, origin: Float64Array, radius: number, threads: number): Sketch {
  const rowLength = paddedLength(origin.length);
  const arena = new Arena(2 * rows * rowLength, 4 * rows, BLOCK_BYTES * threads);
  const { buffer, byteOffset } = arena.uint32s((rows * rowLength) / 2);
  return {
    origin,
    scale: RADIUS / (radius || 1),
    // Each of two rows is off by up to a half in every dimension.
    slack: Math.sqrt(origin.length) + 0.01,
    rowLength,
    codes: new Int16Array(buffer, byteOffset, rows * rowLength),
    norms: arena.uint32s(rows),
    blocks: {
      memory: arena.memory,
      address: arena.uint32s((BLOCK_BYTES * threads) / 4).byteOffset,
    },
  };
}

/** Codes the vector that begins at `values[start]`, less `shift`, as a row. */
export function encode(
  { origin, codes, norms, rowLength }: Sketch,
  row: number,
  values: Float32Array | Float64Array,
  start: number,
  scale: number,
  shift = 0,
): void {
  const first = row * rowLength;
  let norm = 0;
  for (let index = 0; index < origin.length; index++) {
    // Truncating a positive number is a quicker way to round than Math.round.
    const code = (((values[start + index] - origin[index] - shift) * scale + 32768.5) | 0) - 32768;
    codes[first + index] = code;
    norm = (norm + Math.imul(code, code)) | 0;
  }
  norms[row] = norm;
}

/** Each vector's mean, or 0, and its squared length once that is taken off. */
export interface Moments {
  shifts: Float64Array;
  squares: Float64Array;
}

interface Coding {
  sketch: Sketch;
  vectors: Vectors;
  nodes: Uint32Array;
  moments?: Moments;
}

const encodeAll = defineTask<Coding>('sketch', ({ sketch, vectors, nodes, moments }) => {
  return (start, end) => {
    for (let index = start; index < end; index++) {
      const u = nodes[index];
      const scale = moments ? sketch.scale / Math.sqrt(moments.squares[u]) : sketch.scale;
      encode(sketch, u, vectors.values, u * vectors.dimension, scale, moments?.shifts[u]);
    }
  };
});

/** Of the vectors scaled to length 1. */
export function sketchDirections(
  vectors: Vectors,
  moments: Moments,
  nodes: Uint32Array,
  context: KernelContext,
): Sketch {
  const origin = sharedFloat64(vectors.dimension);
  const sketch = emptySketch(moments.squares.length, origin, 1, context.threads);
  context.loop(encodeAll, { sketch, vectors, nodes, moments })(0, nodes.length);
  return sketch;
}

interface Reach {
  vectors: Vectors;
  nodes: Uint32Array;
  origin: Float64Array;
  /** The greatest squared distance that each thread saw. */
  farthest: Float64Array;
}

/** Returns the sum of the squared distances. */
const measureReach = defineTask<Reach>('sketch-reach', (reach, thread) => (start, end) => {
  const { vectors, nodes, origin, farthest } = reach;
  let sum = 0;
  for (let index = start; index < end; index++) {
    const square = squaredDistanceTo(vectors, nodes[index], origin, 0);
    if (square > farthest[thread]) farthest[thread] = square;
    sum += square;
  }
  return sum;
});

export interface PositionSketch extends Sketch {
  /** The mean squared distance from the origin, which is near the vectors' mean. */
  spread: number;
}

/** Of the vectors as they are. Rows beyond theirs may be given any mean of them. */
export function sketchPositions(
  vectors: Vectors,
  nodes: Uint32Array,
  rowCount: number,
  context: KernelContext,
): PositionSketch {
  const origin = roughMean(vectors, nodes);
  const farthest = sharedFloat64(context.threads);
  const sum = context.loop(measureReach, { vectors, nodes, origin, farthest })(0, nodes.length);
  const sketch = emptySketch(rowCount, origin, Math.sqrt(Math.max(...farthest)), context.threads);
  context.loop(encodeAll, { sketch, vectors, nodes })(0, nodes.length);
  return { ...sketch, spread: sum / nodes.length };
}

function roughMean({ dimension, values }: Vectors, nodes: Uint32Array): Float64Array {
  const mean = sharedFloat64(dimension);
  const count = Math.min(nodes.length, 1000);
  for (let taken = 0; taken < count; taken++) {
    const first = nodes[Math.floor((taken * nodes.length) / count)] * dimension;
    for (let index = 0; index < dimension; index++) mean[index] += values[first + index] / count;
  }
  return mean;
}

/** From node u's vector to the point that begins at `points[start]`, in double precision. */
export function squaredDistanceTo(
  { dimension, values }: Vectors,
  u: number,
  points: Float32Array | Float64Array,
  start: number,
): number {
  const first = u * dimension;
  let sum = 0;
  for (let index = 0; index < dimension; index++) {
    const difference = values[first + index] - points[start + index];
    sum += difference * difference;
  }
  return sum;
}

/** No pair within this true distance has a greater gap. */
export function greatestGap({ scale, slack }: Sketch, distance: number): number {
  const coded = distance * scale + slack;
  return Math.min(NO_LIMIT, Math.ceil(coded * coded));
}

/** From this gap on, a sketched distance is right to 5% at worst, and mostly far better. */
export function trustedGap({ slack }: Sketch): number {
  return (20 * slack) ** 2;
}
