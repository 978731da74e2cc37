import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pythonEnvironment } from '@graph-olap/testing';
import { oneThreadContext } from '../../parallel/context.js';
import { Random } from '../../random.js';
import { largestGap } from '../../testing/dense.js';
import { range } from '../../testing/graphs.js';
import { randomVectors, rowsOf } from '../../testing/planted.js';
import { allRows } from '../scaling.js';
import { LogisticRegression } from './logistic-regression.js';
import { measure } from './metrics.js';
import { classify } from './probabilities.js';

const SCRIPT = fileURLToPath(new URL('../../testing/sklearn_classifier.py', import.meta.url));
const [COUNT, TRAIN_COUNT, WIDTH] = [400, 300, 7];

/** Classes of unequal size that overlap. One column is constant, and one far off in scale. */
function caseOf(classCount: number, penalty: number) {
  const random = new Random(classCount);
  const classes = allRows(COUNT).map(() => classCount * random.next() ** 1.5);
  const features = randomVectors(COUNT, WIDTH, classCount);
  classes.forEach((c, row) => {
    const values = features.values.subarray(row * WIDTH);
    values[c] += 1;
    values[1] = 5000 + 100 * values[1];
    values[6] = 0.1;
  });
  // Few distinct scores, so that many are tied.
  const scores = range(COUNT).flatMap((row) => {
    const odds = range(classCount).map((c) => 1 + random.below(3) + +(c === classes[row]));
    return odds.map((one) => one / odds.reduce((sum, other) => sum + other));
  });
  return { classCount, penalty, classes, features, scores };
}

const CASES = [2, 4].flatMap((classCount) => [1, 0.0001].map((one) => caseOf(classCount, one)));
let answers: { probabilities: number[]; metrics: Record<string, number> }[];

beforeAll(async () => {
  const bin = await pythonEnvironment('libs/algorithms/src/testing/reference-requirements.txt');
  const cases = CASES.map(({ features, classes, penalty, scores }) => ({
    rows: rowsOf(features),
    classes: [...classes],
    trainCount: TRAIN_COUNT,
    penalty,
    scores,
  }));
  const options = { input: JSON.stringify(cases), encoding: 'utf8' } as const;
  answers = JSON.parse(execFileSync(join(bin, 'python'), [SCRIPT], options));
}, 300_000);

describe.each(CASES)('$classCount classes with the penalty $penalty', (one) => {
  const answer = () => answers[CASES.indexOf(one)];

  test.each([
    [1e-7, 1e-5],
    [1e-4, 5e-3],
  ])("a fit to %d has scikit-learn's probabilities within %d", (tolerance, gap) => {
    const context = oneThreadContext();
    const regression = new LogisticRegression(one, allRows(TRAIN_COUNT), context);
    const { classifier, converged } = regression.fit(one.penalty, {
      maxIterations: 100,
      tolerance,
    });
    const found = classify(classifier, one.features, allRows(COUNT), context);
    expect(converged).toBe(true);
    expect(largestGap([...found], answer().probabilities)).toBeLessThan(gap);
  });

  test("the metrics are scikit-learn's", () => {
    const close = Object.entries(answer().metrics).map(([name, x]) => [
      name,
      expect.closeTo(x, 12),
    ]);
    const found = measure(one.classes, Float64Array.from(one.scores), one.classCount);
    expect(found).toEqual(Object.fromEntries(close));
  });
});
