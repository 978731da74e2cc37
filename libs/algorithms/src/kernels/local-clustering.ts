// Result: for each node, the share of the possible edges among its neighbours that exist; 0 with
// fewer than two. Neighbours are distinct and in either direction; edges among them keep theirs.
// Method: the triangle search, crediting each corner with the directions of the edge that faces it.
// Source: Iosup and others, "The LDBC Graphalytics Benchmark" (2020).
import type { Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { rankedByDegree } from '../views/ranked.js';
import { creditCorners } from './triangle-count.js';

export function localClustering(graph: Graph, context: KernelContext): Float64Array {
  const ranked = rankedByDegree(graph, { withWays: !graph.isUndirected }, context);
  const coefficients = creditCorners(ranked, context);
  const directions = graph.isUndirected ? 2 : 1;
  for (let u = 0; u < graph.nodeCount; u++) {
    const degree = ranked.degrees[u];
    if (degree > 1) coefficients[u] = (directions * coefficients[u]) / (degree * (degree - 1));
  }
  return coefficients;
}
