// Result: a vector for each node, trained to predict the nodes near it on biased random walks.
// Method: fills a pool with pairs from some walks, trains on it, and repeats. Each epoch takes the
// same walks again. The learning rate falls in a straight line.
// Source: Grover and Leskovec, "node2vec: scalable feature learning for networks" (2016).
import { ValidationError } from '@graph-olap/domain';
import type { RunSize, Vectors } from '../algorithm.js';
import type { Csr } from '../csr.js';
import { storedEdges } from '../estimate.js';
import { runningSums } from '../kernels/random-walk.js';
import type { KernelContext } from '../parallel/context.js';
import { Random } from '../random.js';
import { sharedFloat32, sharedFloat64, sharedUint32, sharedUint8 } from '../shared-arrays.js';
import { Arena } from '../simd/arena.js';
import { aliasTable } from './alias-table.js';
import type { AliasTable } from './alias-table.js';
import { ROW_CODE_BYTES, strideOf } from './rows.js';
import { fillLogistic, LOGISTIC_ENTRIES } from './skip-gram-simd.js';
import { TERM_WORDS, trainCouples } from './skip-gram.js';
import type { SkipGram } from './skip-gram.js';
import { countVisits, fillSegments, layoutOf, SEGMENTS } from './walk-pairs.js';
import type { Layout, WalkPlan, Walks } from './walk-pairs.js';

export interface Node2VecOptions extends WalkPlan {
  dimension: number;
  returnFactor: number;
  inOutFactor: number;
  negativeSamples: number;
  epochs: number;
  learningRate: number;
  seed: number;
}

/** Streams below 0 are no walk's. */
const [ORDER_STREAM, START_STREAM, NOISE_STREAM] = [-1, -2, -3];

export function node2vec(graph: Csr, options: Node2VecOptions, context: KernelContext): Vectors {
  const { nodeCount } = graph;
  const { dimension, epochs, learningRate, walksPerNode, seed } = options;
  if (nodeCount === 0) return { dimension, values: sharedFloat32(0) };
  const walks = planWalks(graph, options);
  const model = startModel(walks, options, context);
  const { partCount, segmentWalks } = model.pool;
  const fill = context.loop(fillSegments, { walks, pool: model.pool });
  const train = context.loop(trainCouples, model);
  const seeds = new Random(seed, NOISE_STREAM);
  const pools = Math.ceil((nodeCount * walksPerNode) / (SEGMENTS * segmentWalks));
  const walksOfPool = (pool: number): number =>
    Math.min(SEGMENTS * segmentWalks, nodeCount * walksPerNode - pool * SEGMENTS * segmentWalks);

  let done = 0;
  for (let round = 0; round < epochs * pools; round++) {
    const pool = round % pools;
    fill(pool * SEGMENTS, (pool + 1) * SEGMENTS, 1);
    for (let shift = 0; shift < partCount; shift++) {
      model.turn.set([learningRate * (1 - done), seeds.below(2 ** 32), shift]);
      seeds.shuffle(model.couples);
      train(0, Math.ceil(partCount / 2), 1);
      done += walksOfPool(pool) / (epochs * nodeCount * walksPerNode * partCount);
      context.progress(done);
    }
  }
  return trainedVectors(model, walks.slots, dimension);
}

export function node2vecBytes(size: RunSize, options: Node2VecOptions): number {
  const { nodeCount, threads, isWeighted } = size;
  const { segmentPairs } = layoutOf(nodeCount, options);
  const matrices = 4 * nodeCount * (2 * strideOf(options.dimension) + options.dimension);
  const pairs = segmentPairs * (8 * SEGMENTS + 9 * threads);
  const tables = 41 * nodeCount + (isWeighted ? 8 * storedEdges(size) : 0);
  return matrices + pairs + tables + threads * ROW_CODE_BYTES;
}

function sharedRange(length: number): Uint32Array {
  const numbers = sharedUint32(length);
  for (let index = 0; index < length; index++) numbers[index] = index;
  return numbers;
}

function planWalks(graph: Csr, options: Node2VecOptions): Walks {
  const random = new Random(options.seed, ORDER_STREAM);
  const shuffledNodes = (): Uint32Array => random.shuffle(sharedRange(graph.nodeCount));
  const reach = graph.weights && runningSums(graph, graph.weights);
  if (reach?.includes(Infinity)) {
    throw new ValidationError('The weights are too large to add up. Scale them in the mapping.');
  }
  return { ...options, graph, reach, starts: shuffledNodes(), slots: shuffledNodes() };
}

function startModel(walks: Walks, options: Node2VecOptions, context: KernelContext): SkipGram {
  const { nodeCount } = walks.graph;
  const { dimension, negativeSamples } = options;
  const stride = strideOf(dimension);
  const termWords = context.threads * TERM_WORDS;
  const lengths = [LOGISTIC_ENTRIES, nodeCount * stride, nodeCount * stride];
  const arena = new Arena(...[...lengths, termWords].map((length) => 4 * length));
  const [logistic, inputs, outputs] = lengths.map((length) => arena.floats(length));
  fillLogistic(logistic);
  const random = new Random(options.seed, START_STREAM);
  for (let first = 0; first < inputs.length; first += stride) {
    for (let index = first; index < first + dimension; index++) {
      inputs[index] = (2 * random.next() - 1) / dimension;
    }
  }

  const layout = layoutOf(nodeCount, options);
  const pairs = sharedUint32(2 * SEGMENTS * layout.segmentPairs);
  const blockStarts = sharedUint32(SEGMENTS * (layout.partCount ** 2 + 1));
  return {
    memory: arena.memory,
    inputs,
    outputs,
    stride,
    terms: arena.uint32s(termWords),
    pool: { ...layout, pairs, blockStarts },
    noise: noiseTables(walks, layout, context),
    negativeSamples,
    isTrained: sharedUint8(nodeCount),
    couples: sharedRange(layout.partCount),
    turn: sharedFloat64(3),
  };
}

/** Lets a part be drawn from even if the first walks miss it. */
const LEAST_VISITS = 0.001;

/** Negative samples go by visits to the power 3/4, here those of each node's first walk. */
function noiseTables(walks: Walks, layout: Layout, context: KernelContext): AliasTable[] {
  const { partCount, partSize } = layout;
  const visits = sharedUint32(walks.graph.nodeCount);
  context.loop(countVisits, { walks, visits })(0, visits.length, 256);
  return Array.from({ length: partCount }, (_, part) => {
    const counts = new Float64Array(visits.subarray(part * partSize, (part + 1) * partSize));
    return aliasTable(counts.map((count) => Math.max(count, LEAST_VISITS) ** 0.75));
  });
}

/** A node that was in no pair gets zeros, rather than the noise that it started with. */
function trainedVectors(model: SkipGram, slots: Uint32Array, dimension: number): Vectors {
  const { inputs, stride, isTrained } = model;
  const values = sharedFloat32(slots.length * dimension);
  let sum = 0;
  for (let u = 0; u < slots.length; u++) {
    if (!isTrained[slots[u]]) continue;
    const first = slots[u] * stride;
    for (let index = 0; index < dimension; index++) {
      values[u * dimension + index] = inputs[first + index];
      sum += inputs[first + index];
    }
  }
  if (Number.isFinite(sum)) return { dimension, values };
  throw new ValidationError('Training diverged. Lower learning_rate.', {
    field: 'parameters.learning_rate',
  });
}
