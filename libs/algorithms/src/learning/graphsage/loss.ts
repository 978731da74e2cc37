// The unsupervised loss and its gradient. The last level holds some nodes, and then for each a
// partner from nearby. By a softmax over cosines, each node is to pick its partner from among them.
import { gather, LEAK, transform } from './network.js';
import type { Layer } from './network.js';
import type { Level } from './sample.js';

/** Cosines span too little for a softmax to be sure of anything. */
const SHARPNESS = 5;

/** What a layer took and gave, a row for each node of its level. */
interface Trace {
  inputs: Float64Array;
  outputs: Float64Array;
  factors: Float64Array;
}

export interface Network {
  layers: Layer[];
  weights: Float64Array;
}

/** Returns the summed loss of the pairs, and adds its gradient to `gradient`. */
export function pairLoss(
  network: Network,
  features: Float32Array,
  levels: Level[],
  gradient: Float64Array,
): number {
  const { layers } = network;
  const traces: Trace[] = [];
  levels.forEach((level, index) => {
    traces.push(forward(network, index, level, traces.at(-1)?.outputs ?? features));
  });
  const last = layers.length - 1;
  let slopes = new Float64Array(traces[last].outputs.length);
  const loss = contrast(traces[last].outputs, layers[last].outputWidth, slopes);
  for (let index = last; index >= 0; index--) {
    const below = new Float64Array(traces[index - 1]?.outputs.length ?? 0);
    throughActivation(layers[index], traces[index], slopes);
    addWeightSlopes(layers[index], traces[index], slopes, gradient);
    if (index > 0) addInputSlopes(network, index, levels[index], slopes, below);
    slopes = below;
  }
  return loss;
}

function forward(
  { layers, weights }: Network,
  index: number,
  level: Level,
  rows: Float32Array | Float64Array,
): Trace {
  const { inputWidth, outputWidth } = layers[index];
  const inputs = new Float64Array(level.length * 2 * inputWidth);
  const outputs = new Float64Array(level.length * outputWidth);
  const factors = Float64Array.from(level, ({ own, neighbours }, row) => {
    const input = rowOf(inputs, row, 2 * inputWidth);
    gather(rows, own, neighbours, input);
    return transform(layers[index], weights, input, rowOf(outputs, row, outputWidth));
  });
  return { inputs, outputs, factors };
}

function contrast(vectors: Float64Array, width: number, slopes: Float64Array): number {
  const pairs = vectors.length / width / 2;
  const odds = new Float64Array(pairs);
  let loss = 0;
  for (let a = 0; a < pairs; a++) {
    let sum = 0;
    for (let b = 0; b < pairs; b++) {
      odds[b] = Math.exp(SHARPNESS * dot(vectors, a * width, vectors, (pairs + b) * width, width));
      sum += odds[b];
    }
    loss -= Math.log(odds[a] / sum);
    for (let b = 0; b < pairs; b++) {
      const slope = SHARPNESS * (odds[b] / sum - (a === b ? 1 : 0));
      addScaled(slopes, a * width, vectors, (pairs + b) * width, width, slope);
      addScaled(slopes, (pairs + b) * width, vectors, a * width, width, slope);
    }
  }
  return loss;
}

/** Turns the slopes by a layer's outputs into those by its weighted sums. */
function throughActivation(layer: Layer, { outputs, factors }: Trace, slopes: Float64Array): void {
  const width = layer.outputWidth;
  for (let row = 0; row < factors.length; row++) {
    const start = row * width;
    const along = layer.isLast ? dot(slopes, start, outputs, start, width) : 0;
    for (let at = start; at < start + width; at++) {
      if (layer.isLast) slopes[at] = factors[row] * (slopes[at] - along * outputs[at]);
      else if (outputs[at] <= 0) slopes[at] *= LEAK;
    }
  }
}

function addWeightSlopes(
  { inputWidth, outputWidth, first }: Layer,
  { inputs, factors }: Trace,
  slopes: Float64Array,
  gradient: Float64Array,
): void {
  const span = 2 * inputWidth;
  for (let row = 0; row < factors.length; row++) {
    for (let unit = 0; unit < outputWidth; unit++) {
      const slope = slopes[row * outputWidth + unit];
      const start = first + unit * (span + 1);
      addScaled(gradient, start, inputs, row * span, span, slope);
      gradient[start + span] += slope;
    }
  }
}

function addInputSlopes(
  { layers, weights }: Network,
  index: number,
  level: Level,
  slopes: Float64Array,
  below: Float64Array,
): void {
  const { inputWidth: width, outputWidth, first } = layers[index];
  const byInput = new Float64Array(2 * width);
  level.forEach(({ own, neighbours }, row) => {
    byInput.fill(0);
    for (let unit = 0; unit < outputWidth; unit++) {
      const start = first + unit * (2 * width + 1);
      addScaled(byInput, 0, weights, start, 2 * width, slopes[row * outputWidth + unit]);
    }
    addScaled(below, own * width, byInput, 0, width, 1);
    for (const neighbour of neighbours) {
      addScaled(below, neighbour * width, byInput, width, width, 1 / neighbours.length);
    }
  });
}

function rowOf(matrix: Float64Array, row: number, width: number): Float64Array {
  return matrix.subarray(row * width, (row + 1) * width);
}

function dot(a: Float64Array, inA: number, b: Float64Array, inB: number, length: number): number {
  let sum = 0;
  for (let index = 0; index < length; index++) sum += a[inA + index] * b[inB + index];
  return sum;
}

function addScaled(
  target: Float64Array,
  to: number,
  source: Float64Array,
  from: number,
  length: number,
  factor: number,
): void {
  for (let index = 0; index < length; index++) target[to + index] += factor * source[from + index];
}
