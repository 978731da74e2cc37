import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pythonEnvironment } from '@graph-olap/testing';
import { casesOf, largestGap, valuesOf } from '../testing/dense.js';
import { randomGraph, smallGraphs } from '../testing/graphs.js';
import { runHere } from '../testing/run.js';

const SCRIPT = fileURLToPath(new URL('../testing/networkx_values.py', import.meta.url));
const CASES = casesOf([...smallGraphs(40), randomGraph(80, 240, 9)]).filter(
  ({ orientation }) => orientation !== 'reverse',
);

let python: string;
beforeAll(async () => {
  python = join(
    await pythonEnvironment('apps/graph-wrapper/src/networkx/python/requirements.txt'),
    'python',
  );
}, 300_000);

test.each<[string, object, weighing?: [parameter: string, merge: 'min' | 'sum']]>([
  ['degree_centrality', {}, undefined],
  ['clustering', {}, undefined],
  ['betweenness_centrality', {}, ['weight', 'min']],
  ['betweenness_centrality', { normalized: false }, ['weight', 'min']],
  ['closeness_centrality', {}, ['distance', 'min']],
  ['closeness_centrality', { wf_improved: false }, ['distance', 'min']],
  ['harmonic_centrality', {}, ['distance', 'min']],
  ['eigenvector_centrality', {}, ['weight', 'sum']],
  ['eigenvector_centrality', { max_iter: 12, tol: 1e-3 }, ['weight', 'sum']],
  ['pagerank', {}, ['weight', 'sum']],
  ['pagerank', { alpha: 0.5, max_iter: 9, tol: 1e-4 }, ['weight', 'sum']],
  ['katz_centrality', {}, ['weight', 'sum']],
  ['katz_centrality', { alpha: 0.03, beta: 2, normalized: false }, ['weight', 'sum']],
])("%s %j gives NetworkX's values, and fails where it fails", (name, given, weighing) => {
  const cases = CASES.filter(({ graph }) => weighing || !graph.weights);
  const calls = cases.map(({ nodeCount, edges, graph: { isUndirected, weights } }) => {
    const parameters = weighing && weights ? { ...given, [weighing[0]]: 'w' } : given;
    return { name, parameters, nodeCount, edges, isUndirected, merge: weighing?.[1] ?? 'sum' };
  });
  const output = execFileSync(python, [SCRIPT], { input: JSON.stringify(calls), encoding: 'utf8' });
  const expected: (number[] | null)[] = JSON.parse(output);
  expect(expected.filter(Boolean).length).toBeGreaterThan(cases.length / 4);

  cases.forEach(({ graph }, index) => {
    const run = () => valuesOf(runHere(`networkx/${name}`, graph, { ...given }));
    const values = expected[index];
    if (values) expect(largestGap(run(), values)).toBeLessThan(1e-9);
    else expect(run).toThrow(/did not converge|needs nodes/);
  });
});
