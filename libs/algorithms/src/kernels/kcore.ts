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

interface Peeling {
  graph: Csr;
  degrees: Uint32Array;
  stack: Uint32Array;
}

export function coreNumbers(graph: Graph, context: KernelContext): Cores {
  const both = undirected({ ...graph, weights: undefined });
  const degrees = simpleDegrees(both, context);
  const peeling = { graph: both, degrees, stack: new Uint32Array(graph.nodeCount) };
  let remaining = singletons(graph.nodeCount);
  let maxCore = 0;
  for (let k = 0; remaining.length > 0; k++) {
    if (remaining.some((u) => degrees[u] >= k)) maxCore = k;
    remaining = remaining.subarray(0, peelLevel(peeling, remaining, k));
    context.progress(1 - remaining.length / graph.nodeCount);
  }
  return { cores: degrees, maxCore };
}

/** Scans the nodes in order, moving those above degree k to the front. Returns their number. */
function peelLevel(peeling: Peeling, remaining: Uint32Array, k: number): number {
  const { degrees } = peeling;
  let kept = 0;
  for (let index = 0; index < remaining.length; index++) {
    const u = remaining[index];
    if (degrees[u] === k) peelFrom(peeling, u, k);
    else if (degrees[u] > k) remaining[kept++] = u;
  }
  return kept;
}

/** Follows up only on nodes that the scan has passed; leaving it the rest keeps reads in order. */
function peelFrom({ graph, degrees, stack }: Peeling, scanned: number, k: number): void {
  const { offsets, targets } = graph;
  stack[0] = scanned;
  for (let height = 1; height > 0;) {
    const u = stack[--height];
    for (let edge = offsets[u], end = offsets[u + 1], previous = u; edge < end; edge++) {
      const v = targets[edge];
      if (v === previous) continue;
      previous = v;
      const degree = degrees[v];
      degrees[v] = degree - +(degree > k);
      if (degree === k + 1 && v < scanned) stack[height++] = v;
    }
  }
}
