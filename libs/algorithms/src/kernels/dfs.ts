// Result: each node's place in a depth-first walk from the source (0); NaN if it is not visited.
// Method: an explicit stack, taking neighbours in row order.
// Encoding: for each depth, the node there and the next of its edges to try.
// Source: Tarjan, "Depth-first search and linear graph algorithms" (1972).
import type { Csr } from '../csr.js';
import { sharedFloat64 } from '../shared-arrays.js';

export function depthFirstOrder(
  { nodeCount, offsets, targets }: Csr,
  source: number,
  maxDepth: number,
): { order: Float64Array; visited: number } {
  const order = sharedFloat64(nodeCount).fill(NaN);
  const [nodes, nextEdges] = [new Uint32Array(nodeCount), new Uint32Array(nodeCount)];
  let visited = 0;
  let depth = -1;

  function enter(node: number): void {
    order[node] = visited++;
    nodes[++depth] = node;
    nextEdges[depth] = offsets[node];
  }

  enter(source);
  while (depth >= 0) {
    if (depth === maxDepth || nextEdges[depth] === offsets[nodes[depth] + 1]) {
      depth--;
      continue;
    }
    const neighbour = targets[nextEdges[depth]++];
    if (Number.isNaN(order[neighbour])) enter(neighbour);
  }
  return { order, visited };
}
