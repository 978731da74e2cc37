// Result: each node's strongly connected component, numbered from 0 in order of first node.
// Method: a depth-first search lists the nodes as they finish. Taken from last to first, each node
// without a component claims all that can reach it.
// Source: Sharir, "A Strong-Connectivity Algorithm and its Applications" (1981), after Kosaraju.
import type { Csr, Graph } from '../csr.js';
import { sharedUint32 } from '../shared-arrays.js';
import { renumber } from '../structures/partition.js';
import type { Partition } from '../structures/partition.js';
import { transpose } from '../views/transpose.js';

const UNCLAIMED = 0xffffffff;

export function kosarajuComponents(graph: Graph): Partition {
  const { nodeCount } = graph;
  const { offsets, targets: sources } = transpose({ ...graph, weights: undefined });
  const stack = new Uint32Array(nodeCount);
  const component = sharedUint32(nodeCount).fill(UNCLAIMED);

  for (const leader of finishingOrder(graph, stack).reverse()) {
    if (component[leader] !== UNCLAIMED) continue;
    component[leader] = stack[0] = leader;
    for (let height = 1; height > 0;) {
      const u = stack[--height];
      for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
        if (component[sources[edge]] !== UNCLAIMED) continue;
        component[sources[edge]] = leader;
        stack[height++] = sources[edge];
      }
    }
  }
  return renumber(component);
}

function finishingOrder({ nodeCount, offsets, targets }: Csr, path: Uint32Array): Uint32Array {
  const order = new Uint32Array(nodeCount);
  const nextEdge = offsets.slice();
  const isSeen = new Uint8Array(nodeCount);
  let finished = 0;
  for (let start = 0; start < nodeCount; start++) {
    if (isSeen[start]) continue;
    isSeen[start] = 1;
    path[0] = start;
    for (let depth = 0; depth >= 0;) {
      const u = path[depth];
      const end = offsets[u + 1];
      let edge = nextEdge[u];
      while (edge < end && isSeen[targets[edge]]) edge++;
      nextEdge[u] = edge;
      if (edge === end) {
        order[finished++] = path[depth--];
      } else {
        isSeen[targets[edge]] = 1;
        path[++depth] = targets[edge];
      }
    }
  }
  return order;
}
