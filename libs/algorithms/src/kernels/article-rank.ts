// Result: each node's ArticleRank, which is at least 1 - d for a damping factor d.
// Method: power iteration like PageRank's, but a node divides its score by its own out-degree plus
// the average one, so that a link from a node with few links counts for less.
// Encoding: `shares[u]` is what u sends along one unit of weight.
// Source: Li and Willett, "ArticleRank: a PageRank-based alternative to numbers of citations" (2009).
import type { Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { sharedFloat64 } from '../shared-arrays.js';
import { transpose } from '../views/transpose.js';
import { rowSums } from './degree.js';
import { advance, iterate, product } from './power-iteration.js';
import type { Scores, StoppingRule } from './power-iteration.js';

export function articleRank(
  graph: Graph,
  dampingFactor: number,
  rule: StoppingRule,
  context: KernelContext,
): Scores {
  const { nodeCount } = graph;
  const outWeights = rowSums(graph);
  const average = outWeights.reduce((sum, weight) => sum + weight, 0) / nodeCount;
  const scores = sharedFloat64(nodeCount).fill(1 - dampingFactor);
  const [shares, next] = [sharedFloat64(nodeCount), sharedFloat64(nodeCount)];
  const receive = product({ rows: transpose(graph), vector: shares, sums: next }, context);
  const convergence = iterate(rule, context, () => {
    for (let u = 0; u < nodeCount; u++) {
      if (outWeights[u] > 0) shares[u] = scores[u] / (outWeights[u] + average);
    }
    receive();
    for (let u = 0; u < nodeCount; u++) next[u] = 1 - dampingFactor + dampingFactor * next[u];
    return advance(scores, next);
  });
  return { scores, ...convergence };
}
