import type { Feature } from '../algorithm.js';
import { sharedFloat32, sharedFloat64 } from '../shared-arrays.js';
import { casesOf, largestGap, total } from '../testing/dense.js';
import { chain, graphOf, randomGraph, range, smallGraphs } from '../testing/graphs.js';
import type { Edge } from '../testing/graphs.js';
import { randomVectors, rowsOf, vectorFeature } from '../testing/planted.js';
import { runHere } from '../testing/run.js';

type Matrix = number[][];

function embed(graph, given, ...features: Feature[]): Matrix {
  const outcome = runHere('fastrp', graph, given, { features: { feature_properties: features } });
  return rowsOf(outcome.vectors);
}

/** The signs of the starting vectors, which is all there is to the random matrix. */
function signs(nodeCount: number, given, ...features: Feature[]): Matrix {
  const alone = { ...given, iteration_weights: [0], node_self_influence: 1 };
  const rows = embed(graphOf({ nodeCount, edges: [] }), alone, ...features);
  return rows.map((row) => row.map(Math.sign));
}

function times(left: Matrix, right: Matrix): Matrix {
  return left.map((row) => right[0].map((_, j) => total(row.map((x, k) => x * right[k][j]))));
}

function unit(row: number[]): number[] {
  const length = Math.hypot(...row);
  return row.map((x) => (length > 1e-12 ? x / length : 0));
}

/** The paper's sum of A^k L R, each power's rows at length 1; the first weight is for k = 0. */
function published(arcs: Edge[], random: Matrix, weights: number[], beta: number): Matrix {
  const adjacency = random.map(() => random.map(() => 0));
  for (const [u, v, weight] of arcs) adjacency[u][v] += weight;
  const degrees = adjacency.map(total);
  const transition = adjacency.map((row, u) => row.map((x) => x && x / degrees[u]));
  let power = random.map((row, u) => row.map((x) => x * (degrees[u] || 1) ** beta));
  let sum = random.map((row) => row.map(() => 0));
  for (const weight of weights) {
    const units = power.map(unit);
    sum = sum.map((row, u) => row.map((x, j) => x + weight * units[u][j]));
    power = times(transition, power);
  }
  return sum;
}

// The last has nodes with more neighbours than are summed at once.
const CASES = casesOf([...smallGraphs(8), randomGraph(20, 900, 1)]);

test.each([
  [{}, [0, 0, 1, 1], 0],
  [{ iteration_weights: [1, -0.5, 0, 2], node_self_influence: 0.7 }, [0.7, 1, -0.5, 0, 2], 0],
  [{ normalization_strength: -0.5, embedding_dimension: 37 }, [0, 0, 1, 1], -0.5],
])('with %j it equals the dense formula', (given, weights, beta) => {
  for (const { nodeCount, graph, arcs } of CASES) {
    const expected = published(arcs, signs(nodeCount, given), weights, beta);
    expect(largestGap(embed(graph, given).flat(), expected.flat())).toBeLessThan(1e-5);
  }
});

test('the last dimensions start as a projection of the features', () => {
  const given = { embedding_dimension: 40, property_ratio: 0.25, normalization_strength: 1 };
  const identity = { dimension: 3, values: sharedFloat32(9) };
  identity.values.set([1, 0, 0, 0, 1, 0, 0, 0, 1]);
  const projection = signs(3, given, vectorFeature('x', identity)).map((row) => row.slice(30));
  for (const { nodeCount, graph, arcs } of CASES) {
    const features = randomVectors(nodeCount, 3, 5);
    const projected = times(rowsOf(features), projection);
    const random = signs(nodeCount, { embedding_dimension: 30 });
    const start = random.map((row, u) => [...row, ...projected[u]]);
    const actual = embed(graph, given, vectorFeature('x', features));
    const expected = published(arcs, start, [0, 0, 1, 1], 1);
    expect(largestGap(actual.flat(), expected.flat())).toBeLessThan(1e-5);
  }
});

test('a sixth of the random entries are 1, and a sixth -1', () => {
  const entries = signs(500, {}).flat();
  for (const sign of [1, -1]) {
    expect(entries.filter((entry) => entry === sign).length / entries.length).toBeCloseTo(1 / 6, 2);
  }
});

test('at a property_ratio of 1, a node keeps its vector in another graph', () => {
  const small = randomGraph(30, 90, 2);
  const moved = small.edges.map(([u, v, weight]): Edge => [u + 20, v + 20, weight]);
  const large = { nodeCount: 50, edges: [...randomGraph(20, 70, 3).edges, ...moved] };
  const all = randomVectors(50, 4, 1);
  const last = { dimension: 4, values: all.values.subarray(20 * 4) };
  const inBoth = (ratio: number) => {
    const given = { property_ratio: ratio, normalization_strength: -0.5 };
    return [
      embed(graphOf(small, 'undirected'), given, vectorFeature('x', last)),
      embed(graphOf(large, 'undirected'), given, vectorFeature('x', all)).slice(20),
    ];
  };
  const [inSmall, inLarge] = inBoth(1);
  expect(inLarge).toEqual(inSmall);
  expect(new Set(inBoth(0.5).map(String)).size).toBe(2);
});

describe('refuses', () => {
  const age: Feature = { name: 'age', kind: 'number', values: sharedFloat64(3).fill(1) };

  test.each([
    [{ property_ratio: 0.5 }, [], 'property_ratio needs feature_properties'],
    [{ property_ratio: 0 }, [age], 'feature_properties have no effect'],
    [{ iteration_weights: [0, 0] }, [], 'iteration_weights are all 0'],
  ])('%j', (given, features, message) => {
    expect(() => embed(chain(3), given, ...features)).toThrow(message);
  });

  test.each([1e-300, 1e300])('weights of %d to a power that a float cannot hold', (weight) => {
    const edges = range(2).map((u): Edge => [u, u + 1, weight]);
    const graph = graphOf({ nodeCount: 3, edges }, 'undirected', true);
    expect(embed(graph, {})).toEqual(embed(chain(3, 'undirected'), {}));
    expect(() => embed(graph, { normalization_strength: -1 })).toThrow('Scale them nearer to 1');
  });
});
