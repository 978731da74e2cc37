import type { Graph } from '../csr.js';
import { graphBytes } from '../estimate.js';
import type { GraphSize } from '../estimate.js';
import { sharedFloat64, sharedUint32 } from '../shared-arrays.js';

/** The graph with every edge turned round, weights kept. An undirected graph is its own. */
export function transpose(graph: Graph): Graph {
  if (graph.isUndirected) return graph;
  const { nodeCount } = graph;
  // Shifted by one, so that filling the rows turns each row's start into its end.
  const cursors = sharedUint32(nodeCount + 2);
  countTargets(graph.targets, cursors.subarray(2));
  accumulate(cursors);
  const reversed = {
    nodeCount,
    offsets: cursors.subarray(0, nodeCount + 1),
    targets: sharedUint32(graph.targets.length),
    weights: graph.weights && sharedFloat64(graph.targets.length),
    isUndirected: false,
  };
  fillRows(graph, reversed, cursors.subarray(1));
  return reversed;
}

export function transposeBytes(size: GraphSize): number {
  return size.isUndirected ? 0 : graphBytes(size);
}

/** Turns counts into running totals, in place. */
export function accumulate(counts: Uint32Array): void {
  for (let index = 1; index < counts.length; index++) counts[index] += counts[index - 1];
}

function countTargets(targets: Uint32Array, counts: Uint32Array): void {
  for (let edge = 0; edge < targets.length; edge++) counts[targets[edge]]++;
}

function fillRows(graph: Graph, reversed: Graph, next: Uint32Array): void {
  const { nodeCount, offsets, targets, weights } = graph;
  const { targets: sources, weights: reversedWeights } = reversed;
  for (let u = 0; u < nodeCount; u++) {
    for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
      const place = next[targets[edge]]++;
      sources[place] = u;
      if (weights && reversedWeights) reversedWeights[place] = weights[edge];
    }
  }
}
