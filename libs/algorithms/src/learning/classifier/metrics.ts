// The measures of scikit-learn's accuracy_score, f1_score, roc_auc_score, average_precision_score
// and log_loss.
import { likeliest } from './probabilities.js';

export const METRICS = ['log_loss', 'accuracy', 'f1_macro', 'f1_weighted', 'auc', 'aucpr'] as const;
export type Metric = (typeof METRICS)[number];

/** `auc` and `aucpr` are null if all examples are of one class. */
export type Metrics = Record<Metric, number | null>;

/** @param probabilities For each example, that of each class. */
export function measure(
  classes: Uint32Array,
  probabilities: Float64Array,
  classCount: number,
): Metrics {
  const tallies = Array.from({ length: classCount }, () => ({ actual: 0, guessed: 0, right: 0 }));
  let loss = 0;
  classes.forEach((actual, row) => {
    const guess = likeliest(probabilities, classCount, row);
    tallies[actual].actual++;
    tallies[guess].guessed++;
    if (guess === actual) tallies[actual].right++;
    loss -= Math.log(Math.max(probabilities[row * classCount + actual], Number.EPSILON));
  });
  const seen = tallies.filter(({ actual, guessed }) => actual + guessed > 0);
  const f1 = seen.map(({ actual, guessed, right }) => (2 * right) / (actual + guessed));

  // Each class is ranked against the rest. Of two, the second is the positive one.
  const rankings = tallies.flatMap(({ actual }, c) => {
    const isRanked = actual > 0 && actual < classes.length && (classCount > 2 || c === 1);
    return isRanked ? [rank(classes, probabilities, classCount, c)] : [];
  });
  return {
    accuracy: sum(tallies.map(({ right }) => right)) / classes.length,
    f1_macro: mean(f1),
    f1_weighted: sum(f1.map((score, c) => score * seen[c].actual)) / classes.length,
    auc: mean(rankings.map(({ auc }) => auc)),
    aucpr: mean(rankings.map(({ aucpr }) => aucpr)),
    log_loss: loss / classes.length,
  };
}

/** Lowers a threshold through the scores. Equal scores pass it together. */
function rank(
  classes: Uint32Array,
  probabilities: Float64Array,
  classCount: number,
  positive: number,
): { auc: number; aucpr: number } {
  const scores = new Float64Array(classes.length);
  let [positives, negatives] = [0, 0];
  classes.forEach((actual, row) => {
    const place = actual === positive ? positives++ : classes.length - ++negatives;
    scores[place] = probabilities[row * classCount + positive];
  });
  const hits = scores.subarray(0, positives).sort().reverse();
  const misses = scores.subarray(positives).sort().reverse();

  let [hit, miss, pairsInOrder, precisions] = [0, 0, 0, 0];
  while (hit < positives) {
    const [threshold, firstHit] = [hits[hit], hit];
    do hit++;
    while (hits[hit] === threshold);
    while (misses[miss] > threshold) miss++;
    const above = miss;
    while (misses[miss] === threshold) miss++;
    pairsInOrder += (hit - firstHit) * (negatives - (above + miss) / 2);
    precisions += ((hit - firstHit) * hit) / (hit + miss);
  }
  return { auc: pairsInOrder / (positives * negatives), aucpr: precisions / positives };
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: number[]): number | null {
  return values.length > 0 ? sum(values) / values.length : null;
}
