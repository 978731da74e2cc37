import type { Csr, Graph } from '../csr.js';
import { merged } from '../views/merged.js';

/** Each node's distinct neighbours; none for a node that has fewer than `min` or over `max`. */
export function neighbourSets(graph: Graph, min: number, max: number): Csr & { compared: number } {
  const { nodeCount, offsets, targets, weights } = merged(graph);
  let [start, kept, compared] = [0, 0, 0];
  for (let u = 0; u < nodeCount; u++) {
    const end = offsets[u + 1];
    if (end - start >= min && end - start <= max) {
      if (kept < start) {
        targets.copyWithin(kept, start, end);
        weights?.copyWithin(kept, start, end);
      }
      kept += end - start;
      compared++;
    }
    offsets[u + 1] = kept;
    start = end;
  }
  return {
    nodeCount,
    offsets,
    targets: targets.subarray(0, kept),
    weights: weights?.subarray(0, kept),
    compared,
  };
}
