// Result: the number of triangles that each node is a corner of, in the simple undirected graph.
// Method: a triangle u > v > w is found once, where the sorted rows of u and v meet below v. The row
// that is behind leaps ahead by binary search, so a hub costs little more than its neighbour does.
// With few edges a node, that is quicker than first ranking the graph.
// Encoding: a node has fewer triangles than the graph has edges, so 32 bits hold a count.
// Source: Veldhuizen, "Leapfrog Triejoin: A Simple, Worst-Case Optimal Join Algorithm" (2014).
import type { Csr, Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { inSteps } from '../parallel/in-steps.js';
import { defineTask } from '../parallel/task.js';
import { sharedUint32 } from '../shared-arrays.js';
import { undirected } from '../views/undirected.js';

export interface Triangles {
  counts: Float64Array | Uint32Array;
  total: number;
}

interface Census {
  graph: Csr;
  /** For each thread, by node. */
  credits: Uint32Array[];
}

export function isSparse(nodeCount: number, edgeCount: number): boolean {
  return edgeCount <= 4 * nodeCount;
}

export function countSparseTriangles(graph: Graph, context: KernelContext): Triangles {
  const { nodeCount } = graph;
  const credits = Array.from({ length: context.threads }, () => sharedUint32(nodeCount));
  const census = { graph: undirected({ ...graph, weights: undefined }), credits };
  inSteps(context.loop(CREDIT, census), nodeCount, 1024, context);
  const corners = context.loop(ADD_UP, credits)(0, nodeCount);
  return { counts: credits[0], total: corners / 3 };
}

const CREDIT = defineTask('sparse-triangles.credit', ({ graph, credits }: Census, thread) => {
  return (start, end) => creditNodes(graph, start, end, credits[thread]);
});

/** Into the first thread's array. Returns the sum of the counts. */
const ADD_UP = defineTask('sparse-triangles.add-up', (credits: Uint32Array[]) => (start, end) => {
  const [counts, ...others] = credits;
  for (const other of others) {
    for (let u = start; u < end; u++) counts[u] += other[u];
  }
  let corners = 0;
  for (let u = start; u < end; u++) corners += counts[u];
  return corners;
});

function creditNodes(
  { offsets, targets }: Csr,
  start: number,
  end: number,
  credit: Uint32Array,
): void {
  for (let u = start; u < end; u++) {
    const first = offsets[u];
    const last = offsets[u + 1];
    for (let edge = first + 1; edge < last && targets[edge] < u; edge++) {
      const v = targets[edge];
      if (v === targets[edge - 1]) continue;
      const farEnd = offsets[v + 1];
      let near = first;
      let far = offsets[v];
      while (near < edge && far < farEnd) {
        const w = targets[near];
        const other = targets[far];
        if (w === other) {
          credit[u]++;
          credit[v]++;
          credit[w]++;
          near = leap(targets, near + 1, edge, w + 1);
        } else if (w < other) near = leap(targets, near + 1, edge, other);
        else far = leap(targets, far + 1, farEnd, w);
      }
    }
  }
}

/** The first place from `start` whose target is at least `least`, or else `end`. */
function leap(targets: Uint32Array, start: number, end: number, least: number): number {
  if (start === end || targets[start] >= least) return start;
  let low = start + 1;
  let high = end;
  while (low < high) {
    const middle = low + ((high - low) >>> 1);
    if (targets[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}
