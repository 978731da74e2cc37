import type { Csr } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { sharedUint32 } from '../shared-arrays.js';

/** The number of distinct nodes, other than itself, in each node's row. */
export function simpleDegrees(graph: Csr, context: KernelContext): Uint32Array {
  const degrees = sharedUint32(graph.nodeCount);
  context.loop(COUNT, { graph, degrees })(0, graph.nodeCount);
  return degrees;
}

const COUNT = defineTask<{ graph: Csr; degrees: Uint32Array }>(
  'simple-degrees',
  ({ graph, degrees }) =>
    (start, end) => {
      for (let u = start; u < end; u++) degrees[u] = simpleDegree(graph, u);
    },
);

function simpleDegree({ offsets, targets }: Csr, u: number): number {
  let degree = 0;
  let previous = u;
  for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
    const v = targets[edge];
    if (v !== u && v !== previous) degree++;
    previous = v;
  }
  return degree;
}
