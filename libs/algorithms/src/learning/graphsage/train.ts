// Trains by Adam (Kingma and Ba, 2015). A batch is made of groups, each with its own random stream
// and gradient, so the result does not depend on which thread took which.
import type { Csr } from '../../csr.js';
import type { KernelContext } from '../../parallel/context.js';
import { defineTask } from '../../parallel/task.js';
import { Random, scramble } from '../../random.js';
import { sharedFloat64, sharedUint32 } from '../../shared-arrays.js';
import { allRows } from '../scaling.js';
import { pairLoss } from './loss.js';
import { initialise, layersOf, weightCount } from './network.js';
import { sampleLevels, walkFrom } from './sample.js';

export interface SageOptions {
  widths: number[];
  sampleSizes: number[];
  searchDepth: number;
  negativeSamples: number;
  iterations: number;
  learningRate: number;
  seed: number;
}

interface Batch extends SageOptions {
  graph: Csr;
  features: Float32Array;
  /** The nodes that have an edge. */
  starts: Uint32Array;
  weights: Float64Array;
  gradients: Float64Array;
}

const GROUPS = 8;
const [MOMENTUM, SMOOTHING, EPSILON] = [0.9, 0.999, 1e-8];

const TRAIN_GROUP = defineTask<Batch>('graphsage-group', (batch) => {
  const { graph, starts, weights, gradients } = batch;
  const network = { layers: layersOf(batch.widths), weights };
  return (start, end) => {
    let loss = 0;
    for (let group = start; group < end; group++) {
      const random = new Random(batch.seed, scramble(group + 1));
      const draw = (): number => starts[random.below(starts.length)];
      const nodes = Array.from({ length: batch.negativeSamples + 1 }, draw);
      const partners = nodes.map((node) => walkFrom(graph, node, batch.searchDepth, random));
      const levels = sampleLevels(graph, [...nodes, ...partners], batch.sampleSizes, random);
      const first = (group % GROUPS) * weights.length;
      const gradient = gradients.subarray(first, first + weights.length).fill(0);
      loss += pairLoss(network, batch.features, levels, gradient);
    }
    return loss;
  };
});

/** The graph must have an edge. Returns the weights, and the mean loss of each batch. */
export function trainSage(
  graph: Csr,
  features: Float32Array,
  options: SageOptions,
  context: KernelContext,
): { weights: Float64Array; losses: number[] } {
  const { widths, iterations, learningRate } = options;
  const linked = allRows(graph.nodeCount).filter((u) => graph.offsets[u + 1] > graph.offsets[u]);
  const starts = sharedUint32(linked.length);
  starts.set(linked);
  const weights = sharedFloat64(weightCount(widths));
  initialise(weights, widths, new Random(options.seed));
  const gradients = sharedFloat64(GROUPS * weights.length);
  const batch = { ...options, graph, features, starts, weights, gradients };
  const runGroups = context.loop(TRAIN_GROUP, batch);

  const pairs = GROUPS * (options.negativeSamples + 1);
  const means = new Float64Array(weights.length);
  const squares = new Float64Array(weights.length);
  const losses: number[] = [];
  for (let done = 1; done <= iterations; done++) {
    losses.push(runGroups((done - 1) * GROUPS, done * GROUPS, 1) / pairs);
    const rate = (learningRate * Math.sqrt(1 - SMOOTHING ** done)) / (1 - MOMENTUM ** done);
    for (let index = 0; index < weights.length; index++) {
      let slope = 0;
      for (let at = index; at < gradients.length; at += weights.length) slope += gradients[at];
      slope /= pairs;
      means[index] += (1 - MOMENTUM) * (slope - means[index]);
      squares[index] += (1 - SMOOTHING) * (slope * slope - squares[index]);
      weights[index] -= (rate * means[index]) / (Math.sqrt(squares[index]) + EPSILON);
    }
    context.progress(done / iterations);
  }
  return { weights, losses };
}

/** A sampled node's objects on the heap. */
const LEVEL_ENTRY_BYTES = 300;
/** A group's arrays are freed only once this much of them has piled up on a thread. */
const UNCOLLECTED_BYTES = 36 * 2 ** 20;

export function sageTrainingBytes(
  nodeCount: number,
  { widths, sampleSizes, negativeSamples }: SageOptions,
  threads: number,
): number {
  let nodes = 2 * (negativeSamples + 1);
  let groupBytes = 0;
  layersOf(widths)
    .toReversed()
    .forEach(({ inputWidth, outputWidth }, hop) => {
      const rowBytes = 16 * (inputWidth + outputWidth) + 4 * sampleSizes[hop];
      groupBytes += nodes * (rowBytes + LEVEL_ENTRY_BYTES);
      nodes = Math.min(nodeCount, nodes * (sampleSizes[hop] + 1));
    });
  const onThreads = Math.min(threads, GROUPS) * (2 * groupBytes + UNCOLLECTED_BYTES);
  return 12 * nodeCount + 8 * (GROUPS + 6) * weightCount(widths) + onThreads;
}
