import type { Vectors } from '../../algorithm.js';
import { defineTask } from '../../parallel/task.js';
import type { KernelContext } from '../../parallel/context.js';
import { sharedFloat64, sharedUint32 } from '../../shared-arrays.js';
import type { Classifier } from '../model.js';

/** A classifier with its weights in a shared array. */
export interface SharedClassifier extends Omit<Classifier, 'weights'> {
  weights: Float64Array;
}

/** Of two classes, the first has no weights of its own: its logit is 0. */
export function weightRows(classCount: number): number {
  return classCount === 2 ? 1 : classCount;
}

export function share(classifier: Classifier): SharedClassifier {
  const weights = sharedFloat64(classifier.weights.length);
  weights.set(classifier.weights);
  return { ...classifier, weights };
}

/** One row of weights applied to the features that begin at `start`. */
export function logit(
  { width, weights }: SharedClassifier,
  row: number,
  features: Float32Array,
  start: number,
): number {
  const first = row * (width + 1);
  let even = weights[first + width];
  let odd = 0;
  let column = 0;
  // Two sums, since each addition would otherwise wait for the one before.
  for (; column + 1 < width; column += 2) {
    even += weights[first + column] * features[start + column];
    odd += weights[first + column + 1] * features[start + column + 1];
  }
  if (column < width) even += weights[first + column] * features[start + column];
  return even + odd;
}

/** Writes the natural logarithm of each class's probability. */
export function logProbabilities(
  classifier: SharedClassifier,
  features: Float32Array,
  start: number,
  into: Float64Array,
): void {
  const { classCount } = classifier;
  const unweighted = classCount - weightRows(classCount);
  let largest = -Infinity;
  for (let c = 0; c < classCount; c++) {
    into[c] = c < unweighted ? 0 : logit(classifier, c - unweighted, features, start);
    largest = Math.max(largest, into[c]);
  }
  let sum = 0;
  for (let c = 0; c < classCount; c++) sum += Math.exp(into[c] - largest);
  const logSum = Math.log(sum);
  for (let c = 0; c < classCount; c++) into[c] = into[c] - largest - logSum;
}

interface Classifying {
  classifier: SharedClassifier;
  features: Float32Array;
  rows: Uint32Array;
  probabilities: Float64Array;
}

const CLASSIFY = defineTask<Classifying>('classify', (job) => {
  const { classifier, features, rows, probabilities } = job;
  const { classCount, width } = classifier;
  const logs = new Float64Array(classCount);
  return (start, end) => {
    for (let index = start; index < end; index++) {
      logProbabilities(classifier, features, rows[index] * width, logs);
      for (let c = 0; c < classCount; c++) {
        probabilities[index * classCount + c] = Math.exp(logs[c]);
      }
    }
  };
});

/** For each of the rows, the probability of each class. */
export function classify(
  classifier: Classifier,
  { values: features }: Vectors,
  chosen: Uint32Array,
  context: KernelContext,
): Float64Array {
  const rows = sharedUint32(chosen.length);
  rows.set(chosen);
  const probabilities = sharedFloat64(rows.length * classifier.classCount);
  const job = { classifier: share(classifier), features, rows, probabilities };
  context.loop(CLASSIFY, job)(0, rows.length);
  return probabilities;
}

/** Of classes that are equally likely, the first. */
export function likeliest(probabilities: Float64Array, classCount: number, row: number): number {
  let best = 0;
  for (let c = 1; c < classCount; c++) {
    if (probabilities[row * classCount + c] > probabilities[row * classCount + best]) best = c;
  }
  return best;
}
