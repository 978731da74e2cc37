// Result: the number of triangles that each node is a corner of, in the simple undirected graph.
// Method: nodes are ranked by degree and each edge points to its higher-degree end, so a triangle is
// found once, from its lowest corner u, as a marked neighbour w of a neighbour v. A sparse graph
// goes to the kernel made for those.
// Encoding: threads count apart, in whole numbers, so the order of summing makes no difference.
// Source: Latapy, "Main-memory Triangle Computations for Very Large (Sparse (Power-Law)) Graphs" (2008).
import type { Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { inSteps } from '../parallel/in-steps.js';
import { sharedFloat64 } from '../shared-arrays.js';
import { rankedByDegree } from '../views/ranked.js';
import type { RankedGraph } from '../views/ranked.js';
import { countSparseTriangles, isSparse } from './triangle-count-sparse.js';
import type { Triangles } from './triangle-count-sparse.js';

interface Census {
  ranked: RankedGraph;
  /** For each thread, by rank. */
  credits: Float64Array[];
}

export function countTriangles(graph: Graph, context: KernelContext): Triangles {
  const edgeCount = graph.targets.length / (graph.isUndirected ? 2 : 1);
  if (isSparse(graph.nodeCount, edgeCount)) return countSparseTriangles(graph, context);
  const counts = creditCorners(rankedByDegree(graph, { withWays: false }, context), context);
  let corners = 0;
  for (let u = 0; u < counts.length; u++) corners += counts[u];
  return { counts, total: corners / 3 };
}

/** By original node: 1 for each of its triangles, or the `ways` of the edge that faces it. */
export function creditCorners(ranked: RankedGraph, context: KernelContext): Float64Array {
  const { nodeCount, ranks } = ranked;
  const credits = Array.from({ length: context.threads }, () => sharedFloat64(nodeCount));
  inSteps(context.loop(CREDIT, { ranked, credits }), nodeCount, 64, context);
  const sums = sharedFloat64(nodeCount);
  for (const credit of credits) {
    for (let u = 0; u < nodeCount; u++) sums[u] += credit[ranks[u]];
  }
  return sums;
}

const CREDIT = defineTask('triangles.credit', ({ ranked, credits }: Census, thread) => {
  const { nodeCount, offsets, ways } = ranked;
  const cells = new Int32Array(nodeCount);
  return (start, end) => {
    for (let u = start; u < end; u++) {
      if (offsets[u + 1] - offsets[u] < 2) continue;
      if (ways) creditByWays(ranked, ways, u, cells, credits[thread]);
      else creditEvenly(ranked, u, cells, credits[thread]);
    }
  };
});

/** A cell's lowest bit marks a neighbour of u, and the rest count how often it was met. */
function creditEvenly(
  ranked: RankedGraph,
  u: number,
  cells: Int32Array,
  credit: Float64Array,
): void {
  const { offsets, targets } = ranked;
  const first = offsets[u];
  const last = offsets[u + 1];
  for (let edge = first; edge < last; edge++) cells[targets[edge]] = 1;
  for (let edge = first; edge < last; edge++) {
    const v = targets[edge];
    let found = 0;
    for (let next = offsets[v], end = offsets[v + 1]; next < end; next++) {
      const w = targets[next];
      const cell = cells[w];
      found = (found + (cell & 1)) | 0;
      cells[w] = cell + ((cell & 1) << 1);
    }
    credit[u] += found;
    credit[v] += found;
  }
  for (let edge = first; edge < last; edge++) {
    credit[targets[edge]] += cells[targets[edge]] >> 1;
    cells[targets[edge]] = 0;
  }
}

/** A cell holds the ways between u and that node. */
function creditByWays(
  { offsets, targets }: RankedGraph,
  ways: Uint8Array,
  u: number,
  cells: Int32Array,
  credit: Float64Array,
): void {
  const first = offsets[u];
  const last = offsets[u + 1];
  for (let edge = first; edge < last; edge++) cells[targets[edge]] = ways[edge];
  for (let edge = first; edge < last; edge++) {
    const v = targets[edge];
    for (let next = offsets[v], end = offsets[v + 1]; next < end; next++) {
      const w = targets[next];
      if (cells[w] === 0) continue;
      credit[u] += ways[next];
      credit[v] += cells[w];
      credit[w] += ways[edge];
    }
  }
  for (let edge = first; edge < last; edge++) cells[targets[edge]] = 0;
}
