// Result: for each node, its directed triangles as a share of those its edges could make. On an
// undirected graph that is the usual clustering coefficient.
// Method: marks a node's neighbours, then looks for them in each neighbour's rows.
// Encoding: `links[v]` is the number of edges, 1 or 2, between v and the node in hand.
// Source: Fagiolo, "Clustering in complex directed networks" (2007).
import type { Csr, Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { inSteps } from '../parallel/in-steps.js';
import { defineTask } from '../parallel/task.js';
import { sharedFloat64 } from '../shared-arrays.js';
import { transpose } from '../views/transpose.js';

interface Neighbourhoods {
  outgoing: Csr;
  incoming: Csr;
  scores: Float64Array;
}

/** The graph must have no parallel edges. Self-loops are ignored. */
export function directedClustering(graph: Graph, context: KernelContext): Float64Array {
  const scores = sharedFloat64(graph.nodeCount);
  const score = context.loop(SCORE, { outgoing: graph, incoming: transpose(graph), scores });
  inSteps(score, graph.nodeCount, 64, context);
  return scores;
}

const SCORE = defineTask('directed-clustering.score', (args: Neighbourhoods) => {
  const { outgoing, incoming, scores } = args;
  const links = new Uint8Array(scores.length);
  const neighbours = new Uint32Array(scores.length);
  return (start, end) => {
    for (let u = start; u < end; u++) {
      let count = 0;
      let degree = 0;
      for (const { offsets, targets } of [outgoing, incoming]) {
        for (let edge = offsets[u]; edge < offsets[u + 1]; edge++) {
          if (targets[edge] === u) continue;
          degree++;
          if (links[targets[edge]]++ === 0) neighbours[count++] = targets[edge];
        }
      }
      const triangles = countTriangles(outgoing, neighbours.subarray(0, count), links);
      const mutual = degree - count;
      scores[u] = triangles === 0 ? 0 : triangles / (degree * (degree - 1) - 2 * mutual);
      while (count > 0) links[neighbours[--count]] = 0;
    }
  };
});

function countTriangles(
  { offsets, targets }: Csr,
  neighbours: Uint32Array,
  links: Uint8Array,
): number {
  let triangles = 0;
  for (const v of neighbours) {
    let closing = 0;
    for (let edge = offsets[v], end = offsets[v + 1]; edge < end; edge++) {
      if (targets[edge] !== v) closing += links[targets[edge]];
    }
    triangles += links[v] * closing;
  }
  return triangles;
}
