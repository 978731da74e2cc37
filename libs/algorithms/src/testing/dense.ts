// Slow and plain forms of a graph, for verifiers.
import assert from 'node:assert/strict';
import type { Outcome } from '../algorithm.js';
import { ORIENTATIONS } from '../csr.js';
import type { Graph, Orientation } from '../csr.js';
import { graphOf, orient, range, smallGraphs } from './graphs.js';
import type { Edge, TestGraph } from './graphs.js';

export interface Case extends TestGraph {
  graph: Graph;
  orientation: Orientation;
  /** The directed edges that the graph holds. Without weights, these and `edges` weigh 1. */
  arcs: Edge[];
}

/** Each graph in each orientation, with and without weights. */
export function casesOf(graphs: TestGraph[] = smallGraphs(30)): Case[] {
  return graphs.flatMap((drawn) =>
    ORIENTATIONS.flatMap((orientation) =>
      [false, true].map((isWeighted) => {
        const edges = drawn.edges.map(([u, v, weight]): Edge => [u, v, isWeighted ? weight : 1]);
        const graph = graphOf(drawn, orientation, isWeighted);
        return { ...drawn, edges, graph, orientation, arcs: orient(edges, orientation) };
      }),
    ),
  );
}

export function total(values: Iterable<number>): number {
  return [...values].reduce((sum, value) => sum + value, 0);
}

/** By Floyd and Warshall's method; `[u][v]` is from u to v. */
export function allCosts({ nodeCount, arcs }: Case): number[][] {
  const nodes = range(nodeCount);
  const costs = nodes.map((u) => nodes.map((v) => (u === v ? 0 : Infinity)));
  for (const [u, v, weight] of arcs) costs[u][v] = Math.min(costs[u][v], weight);
  for (const via of nodes) {
    for (const u of nodes) {
      for (const v of nodes) costs[u][v] = Math.min(costs[u][v], costs[u][via] + costs[via][v]);
    }
  }
  return costs;
}

/** Infinity if a step of the path is not an edge. */
export function pathCost(arcs: Edge[], path: number[]): number {
  const steps = path.slice(1).map((to, index) => {
    const parallel = arcs.filter(([u, v]) => u === path[index] && v === to);
    return Math.min(...parallel.map(([, , weight]) => weight));
  });
  return total(steps);
}

export function columnOf<T>({ table }: Outcome, name: string): T[] {
  const column = table?.find((candidate) => candidate.name === name);
  assert.ok(column, `There is no column ${name}.`);
  return Array.from(column.values) as T[];
}

export function valuesOf({ values }: Outcome): number[] {
  assert.ok(values, 'There is no value for each node.');
  return [...values];
}

/** The largest gap between two lists, which is NaN if they cannot be compared. */
export function largestGap(actual: number[], expected: number[]): number {
  if (actual.length !== expected.length) return NaN;
  return actual.reduce((most, value, u) => Math.max(most, Math.abs(value - expected[u])), 0);
}
