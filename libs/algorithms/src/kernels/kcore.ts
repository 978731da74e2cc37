// Result: each node's core number in the simple undirected graph.
// Method: for k = 0, 1, …, peels off the nodes of degree k, and those that this brings down to k.
// A node is scanned once for each k up to its core number, so the work is linear in the edges.
// Encoding: a degree is never lowered past k, so it ends as the core number.
// Source: Kabir and Madduri, "Parallel k-Core Decomposition on Multicore Platforms" (2017).
import type { Csr, Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { singletons } from '../structures/partition.js';
import { simpleDegrees } from '../views/simple-degrees.js';
import { undirected } from '../views/undirected.js';

export interface Cores {
  cores: Uint32Array;
  maxCore: number;
}

export function coreNumbers(graph: Graph, context: KernelContext): Cores {
  const both = undirected({ ...graph, weights: undefined });
  const degrees = simpleDegrees(both, context);
  const queue = new Uint32Array(graph.nodeCount + 1);
  let remaining = singletons(graph.nodeCount);
  let maxCore = 0;
  for (let k = 0; remaining.length > 0; k++) {
    const { queued, kept } = pickOut(remaining, degrees, k, queue);
    remaining = remaining.subarray(0, kept);
    peel(both, degrees, k, queue, queued);
    if (queued > 0) maxCore = k;
    context.progress(1 - kept / graph.nodeCount);
  }
  return { cores: degrees, maxCore };
}

/** Queues the nodes of degree k, and moves those of higher degree to the front. */
function pickOut(
  remaining: Uint32Array,
  degrees: Uint32Array,
  k: number,
  queue: Uint32Array,
): { queued: number; kept: number } {
  let queued = 0;
  let kept = 0;
  for (let index = 0; index < remaining.length; index++) {
    const u = remaining[index];
    if (degrees[u] === k) queue[queued++] = u;
    else if (degrees[u] > k) remaining[kept++] = u;
  }
  return { queued, kept };
}

function peel(graph: Csr, degrees: Uint32Array, k: number, queue: Uint32Array, size: number): void {
  const { offsets, targets } = graph;
  for (let head = 0, tail = size; head < tail; head++) {
    const u = queue[head];
    let previous = u;
    for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
      const v = targets[edge];
      if (v === previous) continue;
      previous = v;
      const degree = degrees[v];
      degrees[v] = degree - +(degree > k);
      if (degree === k + 1) queue[tail++] = v;
    }
  }
}
