// Result: for each node, beta times the walks that end there, one of k edges counting alpha^k.
// Method: repeats x = alpha Aᵀx + beta from zero, which converges only if alpha is below the
// inverse of the largest eigenvalue.
// Encoding: one score for each node, pulled from its in-edges.
// Source: Katz, "A new status index derived from sociometric analysis" (1953).
import type { Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { sharedFloat64 } from '../shared-arrays.js';
import { transpose } from '../views/transpose.js';
import { advance, iterate, normalise, product } from './power-iteration.js';
import type { Scores, StoppingRule } from './power-iteration.js';

export interface KatzOptions extends StoppingRule {
  alpha: number;
  beta: number;
  isNormalised: boolean;
}

export function katz(
  graph: Graph,
  options: KatzOptions,
  context: KernelContext,
): Scores & { isGrowing: boolean } {
  const { nodeCount } = graph;
  const { alpha, beta } = options;
  const [scores, next] = [sharedFloat64(nodeCount), sharedFloat64(nodeCount)];
  const receive = product({ rows: transpose(graph), vector: scores, sums: next }, context);
  let change = 0;
  const convergence = iterate(options, context, () => {
    receive();
    for (let u = 0; u < nodeCount; u++) next[u] = alpha * next[u] + beta;
    change = advance(scores, next);
    return change;
  });
  if (options.isNormalised) normalise(scores, 2);
  const firstChange = nodeCount * Math.abs(beta);
  const isGrowing = convergence.iterations > 1 && !(change <= firstChange);
  return { scores, ...convergence, isGrowing };
}
