// GraphSAGE with the mean aggregator. A layer maps a node's vector, beside the mean of its
// neighbours', through one matrix. Hidden layers end in a leaky ReLU, and the last at length 1.
// Hamilton, Ying and Leskovec, "Inductive representation learning on large graphs", 2017.
import type { Random } from '../../random.js';

type Floats = Float32Array | Float64Array;

export const LEAK = 0.1;

export interface Layer {
  inputWidth: number;
  outputWidth: number;
  /** Where its weights begin: for each output, 2 × `inputWidth` of them and then a bias. */
  first: number;
  isLast: boolean;
}

export function layersOf(widths: number[]): Layer[] {
  let first = 0;
  return widths.slice(1).map((outputWidth, index) => {
    const inputWidth = widths[index];
    const layer = { inputWidth, outputWidth, first, isLast: index === widths.length - 2 };
    first += weightsIn(layer);
    return layer;
  });
}

function weightsIn({ inputWidth, outputWidth }: Layer): number {
  return outputWidth * (2 * inputWidth + 1);
}

export function weightCount(widths: number[]): number {
  return layersOf(widths).reduce((sum, layer) => sum + weightsIn(layer), 0);
}

/** Glorot and Bengio's uniform start. */
export function initialise(weights: Float64Array, widths: number[], random: Random): void {
  for (const layer of layersOf(widths)) {
    const limit = Math.sqrt(6 / (2 * layer.inputWidth + layer.outputWidth));
    for (let index = 0; index < weightsIn(layer); index++) {
      weights[layer.first + index] = limit * (2 * random.next() - 1);
    }
  }
}

/** Writes a layer's input for one node: its own row, then the mean of its neighbours' rows. */
export function gather(
  rows: Floats,
  own: number,
  neighbours: Uint32Array,
  into: Float64Array,
): void {
  const width = into.length / 2;
  for (let column = 0; column < width; column++) {
    into[column] = rows[own * width + column];
    into[width + column] = 0;
  }
  const share = 1 / neighbours.length;
  for (let index = 0; index < neighbours.length; index++) {
    const start = neighbours[index] * width;
    for (let column = 0; column < width; column++) {
      into[width + column] += share * rows[start + column];
    }
  }
}

/** Writes a layer's output for one node. The last returns the factor that brought it to length 1. */
export function transform(
  { first, isLast }: Layer,
  weights: Float64Array,
  input: Float64Array,
  output: Float64Array,
): number {
  let squares = 0;
  for (let unit = 0; unit < output.length; unit++) {
    const start = first + unit * (input.length + 1);
    let even = weights[start + input.length];
    let odd = 0;
    for (let column = 0; column < input.length; column += 2) {
      even += weights[start + column] * input[column];
      odd += weights[start + column + 1] * input[column + 1];
    }
    const sum = even + odd;
    output[unit] = isLast || sum > 0 ? sum : LEAK * sum;
    squares += sum * sum;
  }
  if (!isLast || squares === 0) return 1;
  const factor = 1 / Math.sqrt(squares);
  for (let unit = 0; unit < output.length; unit++) output[unit] *= factor;
  return factor;
}
