// Chooses a penalty by cross-validation on the training rows, fits to all of them, and only then
// looks at the test rows.
import type { Inputs, Outcome } from '../../algorithm.js';
import type { KernelContext } from '../../parallel/context.js';
import { invalid } from '../../parameters.js';
import { Random } from '../../random.js';
import type { Classifier } from '../model.js';
import { LogisticRegression, regressionBytes } from './logistic-regression.js';
import type { Examples, Stopping } from './logistic-regression.js';
import { mean, measure } from './metrics.js';
import type { Metric, Metrics } from './metrics.js';
import { classify } from './probabilities.js';
import { dealFolds } from './stratify.js';

export interface Split {
  train: Uint32Array;
  test: Uint32Array;
}

export interface Training {
  classifier: Classifier;
  metrics: Record<string, unknown>;
  summary: Outcome['summary'];
}

interface Candidate {
  penalty: number;
  mean: number;
  folds: number[];
}

const FOLD_STREAM = 1;

export function trainClassifier(
  examples: Examples,
  { train, test }: Split,
  values: Inputs['values'],
  context: KernelContext,
): Training {
  const candidates = crossValidate(examples, train, values, context);
  const sign = values.metric === 'log_loss' ? -1 : 1;
  // Of equals the first wins, which has the strongest penalty.
  const { penalty } = candidates.reduce((a, b) => (sign * b.mean > sign * a.mean ? b : a));
  const regression = new LogisticRegression(examples, train, context);
  const { classifier, converged } = regression.fit(penalty, stoppingOf(values));

  const facts = { penalty, converged, train_count: train.length, test_count: test.length };
  const heldOut = evaluate(classifier, examples, test, context);
  const metrics = {
    ...facts,
    test: heldOut,
    train: evaluate(classifier, examples, train, context),
    validation: { metric: values.metric, candidates },
  };
  const named = Object.entries(heldOut).map(([metric, score]) => [`test_${metric}`, score]);
  return { classifier, metrics, summary: { ...Object.fromEntries(named), ...facts } };
}

export function trainingBytes(exampleCount: number, width: number, classCount: number): number {
  const probabilitiesAndRows = exampleCount * (8 * classCount + 48);
  return regressionBytes(exampleCount, width, classCount) + probabilitiesAndRows;
}

function crossValidate(
  examples: Examples,
  rows: Uint32Array,
  values: Inputs['values'],
  context: KernelContext,
): Candidate[] {
  const foldCount = values.validation_folds as number;
  if (rows.length < foldCount) {
    const problem = `is ${foldCount}, but there are only ${rows.length} examples to train on`;
    throw invalid('validation_folds', `${problem}. Lower it, or select a larger graph`);
  }
  const random = new Random(values.seed as number, FOLD_STREAM);
  const foldOf = dealFolds(rows, examples.classes, foldCount, random);
  // From the strongest down, each fit is a good start for the next.
  const penalties = [...new Set(values.penalties as number[])].sort((a, b) => b - a);
  const scores = penalties.map((): number[] => []);

  for (let fold = 0; fold < foldCount; fold++) {
    const held = rows.filter((row) => foldOf[row] === fold);
    const others = rows.filter((row) => foldOf[row] !== fold);
    const regression = new LogisticRegression(examples, others, context);
    penalties.forEach((penalty, index) => {
      const { classifier } = regression.fit(penalty, stoppingOf(values));
      const score = evaluate(classifier, examples, held, context)[values.metric as Metric];
      if (score === null) {
        const problem = `cannot be ${values.metric}, since a fold has examples of only one class`;
        throw invalid('metric', `${problem}. Choose another, or lower validation_folds`);
      }
      scores[index].push(score);
      context.progress((fold + (index + 1) / penalties.length) / (foldCount + 1));
    });
    context.release();
  }
  return scores.map((folds, i) => ({ penalty: penalties[i], mean: mean(folds) ?? NaN, folds }));
}

function evaluate(
  classifier: Classifier,
  { features, classes, classCount }: Examples,
  rows: Uint32Array,
  context: KernelContext,
): Metrics {
  const actual = rows.map((row) => classes[row]);
  return measure(actual, classify(classifier, features, rows, context), classCount);
}

function stoppingOf(values: Inputs['values']): Stopping {
  return { maxIterations: values.max_iterations as number, tolerance: values.tolerance as number };
}
