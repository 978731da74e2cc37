import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pythonEnvironment } from '@graph-olap/testing';
import type { Vectors } from '../algorithm.js';
import { blobs, onVectors } from '../testing/blobs.js';
import { valuesOf } from '../testing/dense.js';
import { randomVectors, rowsOf } from '../testing/planted.js';
import { runHere } from '../testing/run.js';

const SCRIPT = fileURLToPath(new URL('../testing/sklearn_clusters.py', import.meta.url));

let python: string;
beforeAll(async () => {
  const requirements = 'libs/algorithms/src/testing/reference-requirements.txt';
  python = join(await pythonEnvironment(requirements), 'python');
}, 300_000);

/** `theirs.agreement` is the adjusted Rand index of the two clusterings. */
function bothSides(name: string, cases: [Vectors, object][]) {
  const outcomes = cases.map(([vectors, given]) => runHere(name, ...onVectors(vectors, given)));
  const calls = cases.map(([vectors, given], index) => {
    const labels = valuesOf(outcomes[index]).map((label) => (Number.isNaN(label) ? -1 : label));
    return { name, given, rows: rowsOf(vectors), labels };
  });
  const output = execFileSync(python, [SCRIPT], {
    input: JSON.stringify(calls),
    encoding: 'utf8',
    env: { ...process.env, OMP_NUM_THREADS: '1' },
  });
  return JSON.parse(output).map((theirs, index) => ({ theirs, ours: outcomes[index].summary }));
}

test("kmeans has scikit-learn's inertia to 2%, and its clusters where they are plain", () => {
  const [plain, ...others] = bothSides('kmeans', [
    [blobs(1500, 16, 8, 0.3), { k: 8, restarts: 10 }],
    [blobs(2000, 3, 12, 0.3), { k: 12, restarts: 10 }],
    [randomVectors(1500, 24, 1), { k: 20, restarts: 3 }],
    [randomVectors(2000, 4, 2), { k: 150, restarts: 3 }],
  ]);
  expect(plain.theirs.agreement).toBe(1);
  expect(plain.ours.inertia / plain.theirs.inertia).toBeCloseTo(1, 9);
  for (const { ours, theirs } of others) {
    expect(Math.abs(ours.inertia / theirs.inertia - 1)).toBeLessThan(0.02);
  }
}, 120_000);

test("hdbscan has scikit-learn's clusters, to an adjusted Rand index of 0.98", () => {
  const [untied, ...others] = bothSides('hdbscan', [
    // With min_samples 1 no two edges tie, so there is only one right answer.
    [blobs(900, 2, 6, 0.12), { min_cluster_size: 5, min_samples: 1 }],
    [blobs(1500, 2, 7, 0.12), { min_cluster_size: 25 }],
    [blobs(1200, 3, 9, 0.2), { min_cluster_size: 30, min_samples: 4 }],
    [blobs(1000, 20, 10, 0.6), { min_cluster_size: 5 }],
  ]);
  expect(untied.theirs).toEqual({ ...untied.ours, agreement: 1 });
  for (const { ours, theirs } of others) {
    expect(ours.clusters).toBe(theirs.clusters);
    expect(ours.clusters).toBeGreaterThan(2);
    expect(theirs.agreement).toBeGreaterThan(0.98);
  }
}, 120_000);
