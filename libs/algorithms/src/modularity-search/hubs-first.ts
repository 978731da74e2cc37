import type { Csr } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { sharedFloat64, sharedUint32 } from '../shared-arrays.js';
import { membersOf } from '../structures/partition.js';

export interface Reordered {
  csr: Csr;
  /** Each node's new number. Those without edges are past the end of `csr`. */
  places: Uint32Array;
}

interface Copy extends Reordered {
  source: Csr;
}

/** Degrees are classed by their leading zero bits, so this is the class of degree 0. */
const NO_EDGES = 32;

/**
 * A copy without the nodes that have no edges, and with the rest numbered by falling degree. Most
 * edges then lead to a short stretch of every array by node, which stays in the cache.
 */
export function hubsFirst(source: Csr, context: KernelContext): Reordered {
  const { offsets, targets, weights } = source;
  const places = sharedUint32(source.nodeCount);
  for (let u = 0; u < places.length; u++) places[u] = Math.clz32(offsets[u + 1] - offsets[u]);
  const { starts, nodes } = membersOf({ groups: places, count: NO_EDGES + 1 });
  for (let place = 0; place < nodes.length; place++) places[nodes[place]] = place;

  const nodeCount = starts[NO_EDGES];
  const csr = {
    nodeCount,
    offsets: sharedUint32(nodeCount + 1),
    targets: sharedUint32(targets.length),
    weights: weights && sharedFloat64(targets.length),
  };
  for (let place = 0; place < nodeCount; place++) {
    const u = nodes[place];
    csr.offsets[place + 1] = csr.offsets[place] + offsets[u + 1] - offsets[u];
  }
  context.loop(COPY_ROWS, { source, csr, places })(0, source.nodeCount);
  return { csr, places };
}

const COPY_ROWS = defineTask('modularity.copy', ({ source, csr, places }: Copy) => (start, end) => {
  const { offsets, targets, weights } = source;
  for (let u = start; u < end; u++) {
    const last = offsets[u + 1];
    if (offsets[u] === last) continue;
    for (let from = offsets[u], to = csr.offsets[places[u]]; from < last; from++, to++) {
      csr.targets[to] = places[targets[from]];
      if (weights && csr.weights) csr.weights[to] = weights[from];
    }
  }
});
