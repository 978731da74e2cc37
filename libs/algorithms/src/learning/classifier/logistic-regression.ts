// Multinomial logistic regression. It minimises the mean cross-entropy plus penalty / 2 times the
// summed squares of the weights, taken on standardised features. Biases are not penalised.
import type { Vectors } from '../../algorithm.js';
import type { KernelContext, ParallelLoop } from '../../parallel/context.js';
import { defineTask } from '../../parallel/task.js';
import { sharedFloat64, sharedUint32 } from '../../shared-arrays.js';
import type { Classifier, Scaling } from '../model.js';
import { scalingOf } from '../scaling.js';
import { HISTORY, minimise } from './lbfgs.js';
import { logProbabilities, weightRows } from './probabilities.js';
import type { SharedClassifier } from './probabilities.js';

/** A row of features, and a class, for each example. The arrays are shared. */
export interface Examples {
  features: Vectors;
  classes: Uint32Array;
  classCount: number;
}

export interface Fit {
  classifier: Classifier;
  converged: boolean;
}

export interface Stopping {
  maxIterations: number;
  tolerance: number;
}

/** Each sums its own gradient, so the total does not depend on which thread took which. */
const BLOCKS = 32;
/** Below this many products, handing blocks to other threads costs more than it saves. */
const PARALLEL_WORK = 100_000;

interface Pass extends Examples {
  rows: Uint32Array;
  classifier: SharedClassifier;
  gradients: Float64Array;
}

const CROSS_ENTROPY = defineTask<Pass>('cross-entropy', (pass) => {
  const logs = new Float64Array(pass.classCount);
  return (start, end) => {
    let loss = 0;
    for (let block = start; block < end; block++) loss += passBlock(pass, block, logs);
    return loss;
  };
});

function passBlock(pass: Pass, block: number, logs: Float64Array): number {
  const { rows, classes, classCount, classifier } = pass;
  const { dimension: width, values } = pass.features;
  const size = classifier.weights.length;
  const gradient = pass.gradients.subarray(block * size, (block + 1) * size).fill(0);
  const unweighted = classCount - weightRows(classCount);
  const end = Math.floor((rows.length * (block + 1)) / BLOCKS);
  let loss = 0;
  for (let index = Math.floor((rows.length * block) / BLOCKS); index < end; index++) {
    const row = rows[index];
    const start = row * width;
    logProbabilities(classifier, values, start, logs);
    loss -= logs[classes[row]];
    for (let c = unweighted; c < classCount; c++) {
      const error = Math.exp(logs[c]) - (c === classes[row] ? 1 : 0);
      const first = (c - unweighted) * (width + 1);
      for (let column = 0; column < width; column++) {
        gradient[first + column] += error * values[start + column];
      }
      gradient[first + width] += error;
    }
  }
  return loss;
}

/** Fits to some of the examples. Their scaling is folded into the weights, so none is copied. */
export class LogisticRegression {
  private readonly pass: Pass;
  private readonly loop: ParallelLoop;
  private readonly scaling: Scaling;
  /** The weights for standardised features. Each fit starts where the last one ended. */
  private readonly point: Float64Array;

  constructor(examples: Examples, chosen: Uint32Array, context: KernelContext) {
    const { features, classCount } = examples;
    const size = weightRows(classCount) * (features.dimension + 1);
    const rows = sharedUint32(chosen.length);
    rows.set(chosen);
    const classifier = { classCount, width: features.dimension, weights: sharedFloat64(size) };
    this.pass = { ...examples, rows, classifier, gradients: sharedFloat64(BLOCKS * size) };
    this.loop = context.loop(CROSS_ENTROPY, this.pass);
    this.scaling = scalingOf(features, rows);
    this.point = new Float64Array(size);
  }

  fit(penalty: number, { maxIterations, tolerance }: Stopping): Fit {
    const converged = minimise(
      (point, gradient) => this.objective(point, gradient, penalty),
      this.point,
      maxIterations,
      tolerance,
    );
    this.setRawWeights(this.point);
    const { classifier } = this.pass;
    return { classifier: { ...classifier, weights: [...classifier.weights] }, converged };
  }

  private objective(point: Float64Array, gradient: Float64Array, penalty: number): number {
    const { rows, gradients, features } = this.pass;
    const { means, factors } = this.scaling;
    const width = features.dimension;
    this.setRawWeights(point);
    const grain = rows.length * point.length < PARALLEL_WORK ? BLOCKS : 1;
    let value = this.loop(0, BLOCKS, grain) / rows.length;

    gradient.fill(0);
    for (let start = 0; start < gradients.length; start += point.length) {
      for (let index = 0; index < point.length; index++) {
        gradient[index] += gradients[start + index] / rows.length;
      }
    }
    for (let first = 0; first < point.length; first += width + 1) {
      for (let column = 0; column < width; column++) {
        const weight = point[first + column];
        const centred = gradient[first + column] - means[column] * gradient[first + width];
        gradient[first + column] = centred * factors[column] + penalty * weight;
        value += (penalty / 2) * weight ** 2;
      }
    }
    return value;
  }

  private setRawWeights(point: Float64Array): void {
    const { weights, width } = this.pass.classifier;
    const { means, factors } = this.scaling;
    for (let first = 0; first < point.length; first += width + 1) {
      weights[first + width] = point[first + width];
      for (let column = 0; column < width; column++) {
        weights[first + column] = point[first + column] * factors[column];
        weights[first + width] -= weights[first + column] * means[column];
      }
    }
  }
}

export function regressionBytes(exampleCount: number, width: number, classCount: number): number {
  const copiesOfWeights = BLOCKS + 4 * HISTORY;
  return 4 * exampleCount + 8 * copiesOfWeights * weightRows(classCount) * (width + 1);
}
