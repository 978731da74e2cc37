import { runningSums } from '../kernels/random-walk.js';
import { Random } from '../random.js';
import { casesOf, total } from '../testing/dense.js';
import { randomGraph, range } from '../testing/graphs.js';
import { aliasTable, drawFrom } from './alias-table.js';
import { biasedWalk } from './biased-walk.js';

/** The outcomes whose counts are over five standard deviations from their share of the weight. */
function strays(counts: number[], weights: number[]): number[] {
  const draws = total(counts);
  return range(counts.length).filter((index) => {
    const chance = weights[index] && weights[index] / total(weights);
    const allowed = chance && 1 + 5 * Math.sqrt(draws * chance * (1 - chance));
    return Math.abs(counts[index] - draws * chance) > allowed;
  });
}

const CASES = casesOf([randomGraph(6, 14, 3)]).filter((one) => one.orientation !== 'reverse');

// With the last two, most steps run out of draws and weigh the whole row.
test.each([
  [1, 1],
  [0.5, 2],
  [4, 0.25],
  [0.001, 3],
  [1000, 100],
])("at p = %d and q = %d, steps have the paper's chances", (returnFactor, inOutFactor) => {
  for (const { nodeCount, graph, arcs } of CASES) {
    const nodes = range(nodeCount);
    const matrix = nodes.map(() => nodes.map(() => 0));
    for (const [u, v, weight] of arcs) matrix[u][v] += weight;
    const reach = graph.weights && runningSums(graph, graph.weights);
    const rules = { graph, reach, walkLength: 3, returnFactor, inOutFactor };
    const taken = nodes.map(() => nodes.map(() => nodes.map(() => 0)));
    const random = new Random(1);
    const walk = new Uint32Array(3);
    for (let index = 0; index < 4000; index++) {
      walk[0] = index % nodeCount;
      if (biasedWalk(rules, walk, random) === 3) taken[walk[0]][walk[1]][walk[2]]++;
    }
    const bias = (t: number, x: number) =>
      x === t ? 1 / returnFactor : matrix[t][x] > 0 ? 1 : 1 / inOutFactor;
    const weightsAfter = (t: number, u: number) => matrix[u].map((w, x) => w * bias(t, x));
    expect(total(taken.flat(2))).toBeGreaterThan(1500);
    expect(arcs.flatMap(([t, u]) => strays(taken[t][u], weightsAfter(t, u)))).toEqual([]);
  }
});

test('negative samples are drawn by weight', () => {
  const weights = [5, 0, 1, 0.25, 12, 3, 3];
  const table = aliasTable(Float64Array.from(weights));
  const random = new Random(1);
  const counts = weights.map(() => 0);
  for (let draw = 0; draw < 20_000; draw++) counts[drawFrom(table, random)]++;
  expect(strays(counts, weights)).toEqual([]);
});
