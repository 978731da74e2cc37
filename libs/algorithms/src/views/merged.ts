import type { Graph } from '../csr.js';
import { sharedFloat64, sharedUint32 } from '../shared-arrays.js';

/** The graph with each bundle of parallel edges made one, of their summed weight. Self-loops stay. */
export function merged(graph: Graph): Graph {
  const { nodeCount, isUndirected } = graph;
  const offsets = sharedUint32(nodeCount + 1);
  const targets = sharedUint32(graph.targets.length);
  const weights = graph.weights && sharedFloat64(targets.length);
  let kept = 0;
  for (let u = 0; u < nodeCount; u++) {
    for (let edge = graph.offsets[u]; edge < graph.offsets[u + 1]; edge++) {
      const isParallel = kept > offsets[u] && targets[kept - 1] === graph.targets[edge];
      if (!isParallel) targets[kept++] = graph.targets[edge];
      if (weights && graph.weights) weights[kept - 1] += graph.weights[edge];
    }
    offsets[u + 1] = kept;
  }
  return {
    nodeCount,
    offsets,
    targets: targets.subarray(0, kept),
    weights: weights?.subarray(0, kept),
    isUndirected,
  };
}
