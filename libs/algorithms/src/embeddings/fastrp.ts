// Result: a vector for each node: the weighted sum over k of the rows of A^k L R, each scaled to
// length 1. A is the adjacency matrix with rows that sum to 1, L holds each degree to the power of
// the normalisation strength, and R is a sparse random matrix whose last columns may be a random
// projection of the features.
// Method: one pass over the edges for each k, from one matrix into another.
// Source: Chen et al., "Fast and accurate network embeddings via very sparse random projection"
// (2019).
import { ValidationError } from '@graph-olap/domain';
import type { RunSize, Vectors } from '../algorithm.js';
import type { Csr } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { Random } from '../random.js';
import { sharedFloat32 } from '../shared-arrays.js';
import { Arena } from '../simd/arena.js';
import { ROW_CODE_BYTES, ROW_SUM_WORDS, RowSum, strideOf } from './rows.js';
import { drawSparse } from './sparse-projection.js';

export interface FastRpOptions {
  dimension: number;
  /** Of the averages over one hop, two hops, and so on. */
  iterationWeights: number[];
  selfInfluence: number;
  normalizationStrength: number;
  features: Vectors;
  /** How many of the dimensions come from the features. */
  featureDimension: number;
  seed: number;
}

interface Work {
  graph: Csr;
  options: FastRpOptions;
  memory: WebAssembly.Memory;
  scratch: Uint32Array;
  /** A row for each column of the features. */
  projection: Float32Array;
  result: Float32Array;
}

const GRAIN = 256;

/** Averages of starting rows within these lengths neither overflow nor vanish as 32-bit floats. */
const [SHORTEST, LONGEST] = [1e-30, 1e30];

export function fastRp(graph: Csr, options: FastRpOptions, context: KernelContext): Vectors {
  const { nodeCount } = graph;
  const { dimension, iterationWeights, features, featureDimension, seed } = options;
  const stride = strideOf(dimension);
  const lengths = [nodeCount * stride, nodeCount * stride, features.dimension * stride];
  const scratchWords = context.threads * ROW_SUM_WORDS;
  const arena = new Arena(...[...lengths, scratchWords].map((length) => 4 * length));
  const [even, odd, projection] = lengths.map((length) => arena.floats(length));
  for (let column = 0; column < features.dimension; column++) {
    const end = column * stride + dimension;
    // Streams below 0 are no node's, so the projection is the same on every graph.
    drawSparse(projection, end - featureDimension, end, new Random(seed, -1 - column));
  }
  const result = sharedFloat32(nodeCount * dimension);
  const scratch = arena.uint32s(scratchWords);
  const work = { graph, options, memory: arena.memory, scratch, projection, result };

  if (context.loop(startRows, { ...work, to: even })(0, nodeCount, GRAIN) > 0) {
    throw new ValidationError(
      'The weights or features are too large or too small for vectors of 32-bit floats. ' +
        'Scale them nearer to 1 in the mapping.',
    );
  }
  for (const [index, weight] of iterationWeights.entries()) {
    const [from, to] = index % 2 === 0 ? [even, odd] : [odd, even];
    context.loop(averageRows, { ...work, from, to, weight })(0, nodeCount, GRAIN);
    context.progress((index + 1) / iterationWeights.length);
  }
  return { dimension, values: result };
}

export function fastRpBytes(size: RunSize, dimension: number): number {
  const { nodeCount, threads, featureWidth = 0 } = size;
  const stride = strideOf(dimension);
  const floats = nodeCount * (2 * stride + dimension + featureWidth) + featureWidth * stride;
  return 4 * floats + threads * ROW_CODE_BYTES;
}

/** Counts the rows that are out of range. */
const startRows = defineTask<Work & { to: Float32Array }>('fastrp.start', (work, thread) => {
  const { graph, options, to, result } = work;
  const { dimension, features, featureDimension, normalizationStrength, selfInfluence } = options;
  const stride = strideOf(dimension);
  const sum = new RowSum(work.memory, work.scratch, thread, stride);
  const [toAddress, projectionAddress] = [to.byteOffset, work.projection.byteOffset];
  return (start, end) => {
    let outOfRange = 0;
    for (let u = start; u < end; u++) {
      const first = u * stride;
      sum.begin(toAddress, u);
      for (let column = 0; column < features.dimension; column++) {
        sum.add(projectionAddress, column, features.values[u * features.dimension + column]);
      }
      sum.end();
      drawSparse(to, first, first + dimension - featureDimension, new Random(options.seed, u));
      if (selfInfluence !== 0) addUnitRow(to, u, selfInfluence, result, dimension);

      const degree = degreeOf(graph, u);
      const scale = degree > 0 ? degree ** normalizationStrength : 1;
      const length = scale * lengthOf(to, first, dimension);
      const isInRange = length === 0 || (length >= SHORTEST && length <= LONGEST);
      if (!isInRange || degree === Infinity) outOfRange++;
      if (scale !== 1)
        for (let index = first; index < first + dimension; index++) to[index] *= scale;
    }
    return outOfRange;
  };
});

type Pass = Work & { from: Float32Array; to: Float32Array; weight: number };

const averageRows = defineTask<Pass>('fastrp.average', (pass, thread) => {
  const { graph, to, weight, result } = pass;
  const { offsets, targets, weights } = graph;
  const { dimension } = pass.options;
  const stride = strideOf(dimension);
  const sum = new RowSum(pass.memory, pass.scratch, thread, stride);
  const [fromAddress, toAddress] = [pass.from.byteOffset, to.byteOffset];
  return (start, end) => {
    for (let u = start; u < end; u++) {
      const degree = degreeOf(graph, u);
      sum.begin(toAddress, u);
      if (degree === 0) continue;
      for (let edge = offsets[u]; edge < offsets[u + 1]; edge++) {
        sum.add(fromAddress, targets[edge], (weights ? weights[edge] : 1) / degree);
      }
      sum.end();
      if (weight !== 0) addUnitRow(to, u, weight, result, dimension);
    }
  };
});

function degreeOf({ offsets, weights }: Csr, u: number): number {
  if (!weights) return offsets[u + 1] - offsets[u];
  let degree = 0;
  for (let edge = offsets[u]; edge < offsets[u + 1]; edge++) degree += weights[edge];
  return degree;
}

function lengthOf(values: Float32Array, first: number, count: number): number {
  let squares = 0;
  for (let index = first; index < first + count; index++) squares += values[index] * values[index];
  return Math.sqrt(squares);
}

/** Adds node u's row, at a length of `weight`, to its result. A row of zeros adds nothing. */
function addUnitRow(
  rows: Float32Array,
  u: number,
  weight: number,
  result: Float32Array,
  dimension: number,
): void {
  const from = u * strideOf(dimension);
  const to = u * dimension;
  const length = lengthOf(rows, from, dimension);
  if (length === 0) return;
  const factor = weight / length;
  for (let index = 0; index < dimension; index++) result[to + index] += factor * rows[from + index];
}
