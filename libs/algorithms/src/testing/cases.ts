import type { Outcome } from '../algorithm.js';
import { ORIENTATIONS } from '../csr.js';
import type { Graph } from '../csr.js';
import { graphOf, orient, smallGraphs } from './graphs.js';
import type { Edge, TestGraph } from './graphs.js';

/** One projection of a test graph. Where it is unweighted, every listed weight is 1. */
export interface Case extends TestGraph {
  graph: Graph;
  /** The directed edges that the projection holds. */
  arcs: Edge[];
}

/** Each graph in every orientation, with and without weights. */
export function casesOf(graphs: TestGraph[] = smallGraphs()): Case[] {
  return graphs.flatMap((drawn) =>
    ORIENTATIONS.flatMap((orientation) =>
      [false, true].map((isWeighted) => {
        const edges = drawn.edges.map(([u, v, weight]): Edge => [u, v, isWeighted ? weight : 1]);
        const graph = graphOf(drawn, orientation, isWeighted);
        return { nodeCount: drawn.nodeCount, edges, arcs: orient(edges, orientation), graph };
      }),
    ),
  );
}

export function valuesOf({ values }: Outcome): number[] {
  if (!values) throw new Error('The algorithm gave no value for each node.');
  return [...values];
}

/** Rows and columns of `side` nodes, each linked to the next across and down. */
export function gridGraph(side: number): TestGraph {
  const edges: Edge[] = [];
  for (let u = 0; u < side * side; u++) {
    if ((u + 1) % side > 0) edges.push([u, u + 1, 1]);
    if (u + side < side * side) edges.push([u, u + side, 1]);
  }
  return { nodeCount: side * side, edges };
}
