import type { Csr } from '../csr.js';
import type { Random } from '../random.js';
import { visitOrder } from './visit-order.js';

export interface SweepRule {
  maxIterations: number;
  random: Random;
  /** The label that the node takes now, which may be the one it has. */
  choose(u: number): number;
  onSweep?(sweeps: number): void;
}

export interface Settling {
  iterations: number;
  converged: boolean;
}

/**
 * Has the nodes choose labels in turn, until a sweep changes none. After the first sweep, a node
 * chooses again only if a neighbour has since taken a label other than its own.
 */
export function sweepUntilSettled(graph: Csr, labels: Uint32Array, rule: SweepRule): Settling {
  const order = visitOrder(graph.nodeCount, rule.random);
  const isDue = new Uint8Array(graph.nodeCount).fill(1);
  let iterations = 0;
  let converged = false;
  while (!converged && iterations < rule.maxIterations) {
    converged = sweep(graph, labels, order, isDue, rule) === 0;
    iterations++;
    rule.onSweep?.(iterations);
  }
  return { iterations, converged };
}

function sweep(
  { offsets, targets }: Csr,
  labels: Uint32Array,
  order: Uint32Array,
  isDue: Uint8Array,
  rule: SweepRule,
): number {
  let changes = 0;
  for (let index = 0; index < order.length; index++) {
    const u = order[index];
    if (isDue[u] === 0) continue;
    isDue[u] = 0;
    const label = rule.choose(u);
    if (label === labels[u]) continue;
    labels[u] = label;
    changes++;
    for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
      isDue[targets[edge]] |= +(labels[targets[edge]] !== label);
    }
  }
  return changes;
}
