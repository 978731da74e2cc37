// Result: the principal left eigenvector of the adjacency matrix, of Euclidean length 1.
// Method: power iteration on A + I. That has the eigenvectors of A, but does not oscillate on a
// bipartite graph.
// Encoding: one score for each node, pulled from its in-edges.
// Source: Bonacich, "Factoring and weighting approaches to status scores" (1972).
import type { Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { sharedFloat64 } from '../shared-arrays.js';
import { transpose } from '../views/transpose.js';
import { advance, iterate, normalise, product } from './power-iteration.js';
import type { Scores, StoppingRule } from './power-iteration.js';

export function eigenvector(graph: Graph, rule: StoppingRule, context: KernelContext): Scores {
  const { nodeCount } = graph;
  const scores = sharedFloat64(nodeCount).fill(1 / nodeCount);
  const next = sharedFloat64(nodeCount);
  const receive = product({ rows: transpose(graph), vector: scores, sums: next }, context);
  const convergence = iterate(rule, context, () => {
    receive();
    for (let u = 0; u < nodeCount; u++) next[u] += scores[u];
    normalise(next, 2);
    return advance(scores, next);
  });
  return { scores, ...convergence };
}
