import type { Csr, Graph } from '../csr.js';
import { graphBytes } from '../estimate.js';
import type { GraphSize } from '../estimate.js';
import { sharedUint32 } from '../shared-arrays.js';
import { undirected, undirectedBytes } from './undirected.js';

/** Each node's distinct neighbours, whichever way the edges point: no self-loops, no weights. */
export function simpleUndirected(graph: Graph): Graph {
  const both = undirected({ ...graph, weights: undefined });
  const { nodeCount } = both;
  const offsets = sharedUint32(nodeCount + 1);
  // The caller's graph must stay whole, but a view made just now can be compacted in place.
  const targets = graph.isUndirected ? sharedUint32(both.targets.length) : both.targets;
  for (let u = 0; u < nodeCount; u++) offsets[u + 1] = copyDistinct(both, u, targets, offsets[u]);
  const kept = targets.subarray(0, offsets[nodeCount]);
  return { nodeCount, offsets, targets: kept, weights: undefined, isUndirected: true };
}

export function simpleUndirectedBytes(size: GraphSize): number {
  const unweighted = { ...size, isWeighted: false };
  if (size.isUndirected) return graphBytes(unweighted);
  return undirectedBytes(unweighted) + 4 * size.nodeCount;
}

function copyDistinct({ offsets, targets }: Csr, u: number, into: Uint32Array, at: number): number {
  let place = at;
  let previous = u;
  for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
    const v = targets[edge];
    if (v !== u && v !== previous) into[place++] = v;
    previous = v;
  }
  return place;
}
