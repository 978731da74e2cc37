// Result: each node's strongly connected component, numbered from 0 in order of first node.
// Method: Tarjan's single depth-first search, with an explicit stack.
// Encoding: `low[u]` is 0 until u is seen, then the earliest visit that u is known to reach, and
// DONE once it has a component; so one read an edge tells all that is needed of the far end.
// Source: Tarjan, "Depth-First Search and Linear Graph Algorithms" (1972); Pearce, "A Space-Efficient
// Algorithm for Finding Strongly Connected Components" (2016).
import type { Csr } from '../csr.js';
import { sharedUint32 } from '../shared-arrays.js';
import { renumber } from '../structures/partition.js';
import type { Partition } from '../structures/partition.js';

const DONE = 0x7fffffff;

interface Search {
  low: Int32Array;
  component: Uint32Array;
  /** For each node on the path: the node, its next edge, and the number of its visit. */
  path: Uint32Array;
  /** Seen, and without a component yet. A node's visit number is its height in this stack. */
  open: Uint32Array;
}

export function stronglyConnectedComponents(graph: Csr): Partition {
  const { nodeCount } = graph;
  const search: Search = {
    low: new Int32Array(nodeCount),
    component: sharedUint32(nodeCount),
    path: new Uint32Array(3 * nodeCount),
    open: new Uint32Array(nodeCount),
  };
  for (let u = 0; u < nodeCount; u++) if (search.low[u] === 0) searchFrom(graph, search, u);
  return renumber(search.component);
}

function searchFrom({ offsets, targets }: Csr, search: Search, start: number): void {
  const { low, component, path, open } = search;
  let depth = 0;
  let height = 1;
  let u = start;
  let edge = offsets[u];
  let visit = 1;
  open[0] = u;
  low[u] = visit;

  for (;;) {
    const end = offsets[u + 1];
    let lowest = low[u];
    for (; edge < end; edge++) {
      const reached = low[targets[edge]];
      if (reached >= lowest) continue;
      if (reached === 0) break;
      lowest = reached;
    }
    low[u] = lowest;

    if (edge < end) {
      // The same edge is read again on the way back, to take up what the child found.
      path[depth++] = u;
      path[depth++] = edge;
      path[depth++] = visit;
      u = targets[edge];
      edge = offsets[u];
      open[height++] = u;
      low[u] = visit = height;
      continue;
    }
    while (lowest === visit && height >= visit) {
      const member = open[--height];
      low[member] = DONE;
      component[member] = u;
    }
    if (depth === 0) return;
    visit = path[--depth];
    edge = path[--depth];
    u = path[--depth];
  }
}
