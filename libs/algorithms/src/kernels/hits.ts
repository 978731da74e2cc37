// Result: each node's authority and hub score; each kind sums to 1, or to 0 without edges.
// Method: in turn, authorities sum the hubs that point at them, and hubs the authorities they
// point at.
// Encoding: two scores for each node; the change is measured on the hubs.
// Source: Kleinberg, "Authoritative sources in a hyperlinked environment" (1999).
import type { Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { sharedFloat64 } from '../shared-arrays.js';
import { transpose } from '../views/transpose.js';
import { advance, iterate, normalise, product } from './power-iteration.js';
import type { Convergence, StoppingRule } from './power-iteration.js';

export interface Hits extends Convergence {
  authorities: Float64Array;
  hubs: Float64Array;
}

export function hits(graph: Graph, rule: StoppingRule, context: KernelContext): Hits {
  const { nodeCount } = graph;
  const hubs = sharedFloat64(nodeCount).fill(1 / nodeCount);
  const [authorities, nextHubs] = [sharedFloat64(nodeCount), sharedFloat64(nodeCount)];
  const sumHubs = product({ rows: transpose(graph), vector: hubs, sums: authorities }, context);
  const sumAuthorities = product({ rows: graph, vector: authorities, sums: nextHubs }, context);
  const convergence = iterate(rule, context, () => {
    sumHubs();
    normalise(authorities, 1);
    sumAuthorities();
    normalise(nextHubs, 1);
    return advance(hubs, nextHubs);
  });
  return { authorities, hubs, ...convergence };
}
