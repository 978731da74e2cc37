// What the kernels that repeat a product of the graph and a vector have in common.
import type { Csr } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';

export interface StoppingRule {
  maxIterations: number;
  /** Stops once the summed absolute change of a step is below this. */
  tolerance: number;
}

export interface Convergence {
  iterations: number;
  converged: boolean;
}

export interface Scores extends Convergence {
  scores: Float64Array;
}

interface Product {
  rows: Csr;
  vector: Float64Array;
  sums: Float64Array;
}

/** Each call sets `sums[u]` to the weighted sum of `vector` over u's row. Arrays must be shared. */
export function product(args: Product, context: KernelContext): () => void {
  const loop = context.loop(MULTIPLY, args);
  return () => void loop(0, args.rows.nodeCount);
}

const MULTIPLY = defineTask('power-iteration.multiply', (args: Product) => (start, end) => {
  const { vector, sums } = args;
  const { offsets, targets, weights } = args.rows;
  for (let u = start; u < end; u++) {
    let sum = 0;
    for (let edge = offsets[u], last = offsets[u + 1]; edge < last; edge++) {
      sum += weights ? weights[edge] * vector[targets[edge]] : vector[targets[edge]];
    }
    sums[u] = sum;
  }
});

/** Repeats a step, which returns its change, until the rule is met or the scores overflow. */
export function iterate(
  rule: StoppingRule,
  context: KernelContext,
  step: () => number,
): Convergence {
  let iterations = 0;
  let change: number;
  do {
    change = step();
    context.progress(++iterations / rule.maxIterations);
  } while (change >= rule.tolerance && change < Infinity && iterations < rule.maxIterations);
  return { iterations, converged: change < rule.tolerance };
}

/** Copies `next` over `scores`, and returns the summed absolute change. */
export function advance(scores: Float64Array, next: Float64Array): number {
  let change = 0;
  for (let u = 0; u < scores.length; u++) change += Math.abs(next[u] - scores[u]);
  scores.set(next);
  return change;
}

/** Scales in place to length 1, by the sum (norm 1) or the Euclidean norm (2). Zeros stay. */
export function normalise(vector: Float64Array, norm: 1 | 2): void {
  let total = 0;
  for (let u = 0; u < vector.length; u++) total += norm === 1 ? vector[u] : vector[u] * vector[u];
  const length = (norm === 1 ? total : Math.sqrt(total)) || 1;
  for (let u = 0; u < vector.length; u++) vector[u] /= length;
}
