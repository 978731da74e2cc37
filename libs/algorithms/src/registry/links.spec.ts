import { casesOf, total } from '../testing/dense.js';
import { chain, orient } from '../testing/graphs.js';
import { runHere } from '../testing/run.js';

test('each score of a pair follows its formula over sets of neighbours', () => {
  for (const { edges, graph } of casesOf().filter(({ nodeCount }) => nodeCount > 1)) {
    const links = orient(edges, 'undirected').filter(([u, v]) => u !== v);
    const around = (node: number) => new Set(links.filter(([u]) => u === node).map(([, v]) => v));
    const [a, b] = [around(0), around(1)];
    const sharedDegrees = [...a].filter((node) => b.has(node)).map((node) => around(node).size);
    const expected = {
      common_neighbors: sharedDegrees.length,
      adamic_adar: total(sharedDegrees.map((degree) => 1 / Math.log(degree))),
      resource_allocation: total(sharedDegrees.map((degree) => 1 / degree)),
      preferential_attachment: a.size * b.size,
      jaccard: sharedDegrees.length / (new Set([...a, ...b]).size || 1),
    };
    for (const [name, score] of Object.entries(expected)) {
      const { summary } = runHere(name, graph, { source_id: 0, target_id: 1 });
      expect(summary?.score).toBeCloseTo(score, 12);
    }
  }
});

test('a node is not scored against itself', () => {
  const run = () => runHere('adamic_adar', chain(2), { source_id: 1, target_id: 1 });
  expect(run).toThrow('name the same node');
});
