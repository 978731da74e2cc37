import type { Feature } from '../algorithm.js';
import { sharedFloat32 } from '../shared-arrays.js';
import { total } from '../testing/dense.js';
import { chain, graphOf, range } from '../testing/graphs.js';
import type { Edge } from '../testing/graphs.js';
import { rowsOf, vectorFeature } from '../testing/planted.js';
import { runHere } from '../testing/run.js';

function embed(graph, given, rows?: number[][]): number[][] {
  const features: Feature[] = [];
  if (rows) {
    const values = sharedFloat32(rows.flat().length);
    values.set(rows.flat());
    features.push(vectorFeature('x', { dimension: rows[0].length, values }));
  }
  const outcome = runHere('hashgnn', graph, given, { features: { feature_properties: features } });
  return rowsOf(outcome.vectors);
}

const oneHot = (count: number) => range(count).map((u) => range(count).map((v) => +(u === v)));

test.each([1, 2, 3])('in %d iterations a feature travels as many hops', (iterations) => {
  const rows = embed(chain(8, 'undirected'), { iterations, embedding_density: 1024 }, oneHot(8));
  expect(rows).toEqual(range(8).map((u) => range(8).map((v) => +(Math.abs(u - v) <= iterations))));
});

test.each([0, 0.25, 1, 4])(
  'an offer is %d times as likely as a feature of its own',
  (influence) => {
    const star = graphOf({ nodeCount: 3, edges: [1, 2].map((v): Edge => [0, v, 1]) });
    const given = { iterations: 1, embedding_density: 1, neighbor_influence: influence };
    const kept = range(2000).map((seed) => embed(star, { ...given, seed }, oneHot(3))[0][0]);
    expect(Math.abs(total(kept) / 2000 - 1 / (1 + 2 * influence))).toBeLessThan(0.04);
  },
);

test('binarised features differ in proportion to the angle between nodes', () => {
  const rows = [0, 1 / 4, 1].map((turn) => [Math.cos(Math.PI * turn), Math.sin(Math.PI * turn)]);
  const given = { binarize: true, iterations: 1, embedding_density: 1024 };
  const [first, near, opposite] = embed(graphOf({ nodeCount: 3, edges: [] }), given, rows);
  const differing = (row: number[]) =>
    row.filter((bit, index) => bit !== first[index]).length / 256;
  expect(Math.abs(differing(near) - 1 / 4)).toBeLessThan(0.08);
  expect(differing(opposite)).toBeGreaterThan(0.98);
});

test.each([
  [{}, [[0], [2]], 'must hold only 0 and 1, not 2'],
  [{ feature_dimension: 8 }, [[0], [1]], 'feature_dimension has no effect'],
  [{ binarize: true }, undefined, 'binarize needs feature_properties'],
])('refuses %j with features %j', (given, rows, message) => {
  expect(() => embed(chain(2), given, rows)).toThrow(message);
});
