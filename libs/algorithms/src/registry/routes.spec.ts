import type { Inputs } from '../algorithm.js';
import { Random } from '../random.js';
import { allCosts, casesOf, columnOf, pathCost, valuesOf } from '../testing/dense.js';
import { chain, randomGraph, range, smallGraphs } from '../testing/graphs.js';
import type { Edge } from '../testing/graphs.js';
import { runHere } from '../testing/run.js';

const CASES = casesOf().filter(({ nodeCount }) => nodeCount > 0);

function placed(latitudes: number[], longitudes: number[]): Partial<Inputs> {
  const property = (name: string, values: number[]) => [
    { name, values: Float64Array.from(values) },
  ];
  return {
    properties: {
      latitude_property: property('lat', latitudes),
      longitude_property: property('lon', longitudes),
    },
  };
}

const COORDINATES = { latitude_property: 'lat', longitude_property: 'lon' };

function simplePaths(arcs: Edge[], path: number[], target: number): number[][] {
  if (path.at(-1) === target) return [path];
  const onward = arcs.filter(([u, v]) => u === path.at(-1) && !path.includes(v)).map(([, v]) => v);
  return [...new Set(onward)].flatMap((v) => simplePaths(arcs, [...path, v], target));
}

test.each([
  ['dijkstra', {}],
  ['astar', COORDINATES],
])('%s finds a real path of the lowest cost, or none', (name, given) => {
  const random = new Random(1);
  for (const one of CASES) {
    const degrees = () => range(one.nodeCount).map(() => random.below(5) * 20);
    const places = placed(degrees(), degrees());
    allCosts(one)[0].forEach((cost, target) => {
      const ends = { source_id: 0, target_id: target };
      const { path, summary } = runHere(name, one.graph, { ...given, ...ends }, places);
      const found = path && [path[0], path.at(-1), pathCost(one.arcs, path), summary?.cost];
      expect(found).toEqual(cost === Infinity ? undefined : [0, target, cost, cost]);
    });
  }
});

test('astar keeps to the side of the target', () => {
  const places = placed(range(101).fill(0), range(101));
  const given = { ...COORDINATES, source_id: 50, target_id: 70 };
  const { summary } = runHere('astar', chain(101, 'undirected'), given, places);
  // The 21 nodes of the path, and the one behind its start.
  expect(summary).toEqual({ cost: 20, nodes_reached: 22 });
});

test('astar refuses a node without a place', () => {
  const given = { ...COORDINATES, source_id: 0, target_id: 1 };
  const run = () => runHere('astar', chain(2), given, placed([0, NaN], [0, 0]));
  expect(run).toThrow('lat is NULL on 1 of the selected nodes');
});

test('yens lists the cheapest of all simple paths, each once', () => {
  for (const { graph, arcs } of casesOf(range(25).map((seed) => randomGraph(7, 18, seed)))) {
    const all = simplePaths(arcs, [0], 3).map((path) => pathCost(arcs, path));
    const cheapest = all.sort((a, b) => a - b).slice(0, 12);
    const outcome = runHere('yens', graph, { source_id: 0, target_id: 3, k: 12 });
    const paths = columnOf<number[]>(outcome, 'path');
    expect(columnOf(outcome, 'cost')).toEqual(cheapest);
    expect(paths.map((path) => pathCost(arcs, path))).toEqual(cheapest);
    expect(new Set(paths.map(String)).size).toBe(paths.length);
    expect(paths.map((path) => [...new Set(path)])).toEqual(paths);
  }
});

test('bellman_ford takes negative weights, and shows a negative cycle', () => {
  const lowered = smallGraphs(80).map(({ nodeCount, edges }) => ({
    nodeCount,
    edges: edges.map(([u, v, weight]): Edge => [u, v, weight - 0.75]),
  }));
  let cycles = 0;
  for (const one of casesOf(lowered).filter(({ nodeCount }) => nodeCount > 0)) {
    const costs = allCosts(one);
    const onCycles = range(one.nodeCount).filter((u) => costs[0][u] < Infinity && costs[u][u] < 0);
    const expected = costs[0].map((cost, v) =>
      cost === Infinity || onCycles.some((u) => costs[u][v] < Infinity) ? NaN : cost,
    );
    const outcome = runHere('bellman_ford', one.graph, { source_id: 0 });
    expect(valuesOf(outcome)).toEqual(expected);
    expect(outcome.summary).toEqual({ negative_cycle: onCycles.length > 0 });
    if (!outcome.path) continue;
    cycles++;
    expect(outcome.path.at(-1)).toBe(outcome.path[0]);
    expect(pathCost(one.arcs, outcome.path)).toBeLessThan(0);
  }
  expect(cycles).toBeGreaterThan(20);
});

test('a long chain overflows no stack', () => {
  const graph = chain(200_001);
  const { summary } = runHere('dijkstra', graph, { source_id: 0, target_id: 200_000 });
  expect(summary).toEqual({ cost: 200_000 });
  expect(runHere('bellman_ford', graph, { source_id: 0 }).values?.at(-1)).toBe(200_000);
  expect(runHere('dfs', graph, { source_id: 0 }).values?.at(-1)).toBe(200_000);
});
