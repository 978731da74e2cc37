// Result: the number of triangles that each node is a corner of, in the simple undirected graph.
// Method: each edge's common neighbours are counted at its end of higher degree, by looking up the
// other end's neighbours among its marked ones. That meets a triangle three times, but with few
// edges a node it is quicker than first ranking the graph.
// Source: Chiba and Nishizeki, "Arboricity and Subgraph Listing Algorithms" (1985).
import type { Csr, Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { inSteps } from '../parallel/in-steps.js';
import { defineTask } from '../parallel/task.js';
import { addUp, sharedFloat64 } from '../shared-arrays.js';
import { undirected } from '../views/undirected.js';

interface Census {
  graph: Csr;
  /** For each thread, by node: a half for each triangle on each of its edges, which sums exactly. */
  credits: Float64Array[];
}

export function isSparse(nodeCount: number, edgeCount: number): boolean {
  return edgeCount <= 4 * nodeCount;
}

export function countSparseTriangles(graph: Graph, context: KernelContext): Float64Array {
  const { nodeCount } = graph;
  const credits = Array.from({ length: context.threads }, () => sharedFloat64(nodeCount));
  const census = { graph: undirected({ ...graph, weights: undefined }), credits };
  inSteps(context.loop(CREDIT, census), nodeCount, 1024, context);
  return addUp(credits);
}

const CREDIT = defineTask('sparse-triangles.credit', ({ graph, credits }: Census, thread) => {
  const isMarked = new Uint8Array(graph.nodeCount);
  return (start, end) => {
    for (let u = start; u < end; u++) creditEdges(graph, u, isMarked, credits[thread]);
  };
});

function creditEdges(graph: Csr, u: number, isMarked: Uint8Array, credit: Float64Array): void {
  const { offsets, targets } = graph;
  const first = offsets[u];
  const last = offsets[u + 1];
  for (let edge = first; edge < last; edge++) isMarked[targets[edge]] = 1;
  isMarked[u] = 0;
  for (let edge = first, previous = u; edge < last; edge++) {
    const v = targets[edge];
    const lead = last - first - (offsets[v + 1] - offsets[v]);
    const isCountedHere = v !== previous && (lead > 0 || (lead === 0 && v < u));
    previous = v;
    if (!isCountedHere) continue;
    const half = countMarked(graph, v, isMarked) / 2;
    credit[u] += half;
    credit[v] += half;
  }
  for (let edge = first; edge < last; edge++) isMarked[targets[edge]] = 0;
}

function countMarked({ offsets, targets }: Csr, v: number, isMarked: Uint8Array): number {
  let count = 0;
  for (let edge = offsets[v], end = offsets[v + 1], previous = v; edge < end; edge++) {
    const w = targets[edge];
    if (w !== previous && w !== v) count += isMarked[w];
    previous = w;
  }
  return count;
}
