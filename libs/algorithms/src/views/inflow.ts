import type { Csr, Graph } from '../csr.js';
import { graphBytes } from '../estimate.js';
import type { GraphSize } from '../estimate.js';
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { sharedFloat64, sharedUint32 } from '../shared-arrays.js';
import { accumulate } from './transpose.js';

/**
 * A row of in-edges for each node, laid out for summing over them again and again. A source is given
 * by its slot. Hubs have the first slots, so in a vector kept by slot the values read most often lie
 * together, in the cache. Rows of one length follow each other, so a loop's end can be predicted.
 * Source: Faldu, Diamond and Grot, "A Closer Look at Lightweight Graph Reordering" (2019).
 */
export interface Inflow extends Csr {
  /** By row. */
  nodes: Uint32Array;
  /** By node. */
  slots: Uint32Array;
}

interface Turning {
  graph: Csr;
  inflow: Inflow;
  /** For each part of the edges, by target: first a count, then the next place to fill. */
  cursors: Uint32Array[];
}

/** Each part costs 4 bytes a node. The view is the same for any number of them. */
const MOST_PARTS = 4;
const BATCH = 1024;

/** Rows are sorted only within a window, since neighbours often have numbers close together. */
const WINDOW = 2048;
const LONG_ROW = 64;

export function inflowOf(graph: Graph, context: KernelContext): Inflow {
  const { nodeCount } = graph;
  const inflow = {
    nodeCount,
    offsets: sharedUint32(nodeCount + 1),
    targets: sharedUint32(graph.targets.length),
    weights: graph.weights && sharedFloat64(graph.targets.length),
    nodes: sharedUint32(nodeCount),
    slots: hubsFirst(graph),
  };
  if (graph.isUndirected) {
    layOutRows(inflow, (u) => graph.offsets[u + 1] - graph.offsets[u]);
    context.loop(COPY, { graph, inflow })(0, nodeCount);
    return inflow;
  }
  const parts = Math.min(context.threads, MOST_PARTS);
  const cursors = Array.from({ length: parts }, () => sharedUint32(nodeCount));
  const turning = { graph, inflow, cursors };
  context.loop(COUNT, turning)(0, parts, 1);
  layOutRows(inflow, (u) => cursors.reduce((sum, counts) => sum + counts[u], 0));
  context.loop(AIM, turning)(0, nodeCount);
  context.loop(FILL, turning)(0, parts, 1);
  return inflow;
}

export function inflowBytes(size: GraphSize, threads: number): number {
  const parts = size.isUndirected ? 0 : Math.min(threads, MOST_PARTS);
  return graphBytes(size) + (8 + 4 * parts) * size.nodeCount;
}

/** Groups the nodes by the power of two of their out-degree, and keeps their order in a group. */
function hubsFirst({ nodeCount, offsets }: Csr): Uint32Array {
  const next = new Uint32Array(34);
  for (let u = 0; u < nodeCount; u++) next[Math.clz32(offsets[u + 1] - offsets[u]) + 1]++;
  accumulate(next);
  const slots = sharedUint32(nodeCount);
  for (let u = 0; u < nodeCount; u++) slots[u] = next[Math.clz32(offsets[u + 1] - offsets[u])]++;
  return slots;
}

function layOutRows({ nodeCount, offsets, nodes }: Inflow, lengthOf: (u: number) => number): void {
  const lengths = new Uint32Array(WINDOW);
  const next = new Uint32Array(LONG_ROW + 2);
  for (let base = 0; base < nodeCount; base += WINDOW) {
    const count = Math.min(WINDOW, nodeCount - base);
    next.fill(0);
    for (let index = 0; index < count; index++) {
      lengths[index] = lengthOf(base + index);
      next[Math.min(lengths[index], LONG_ROW) + 1]++;
    }
    accumulate(next);
    for (let index = 0; index < count; index++) {
      const row = base + next[Math.min(lengths[index], LONG_ROW)]++;
      nodes[row] = base + index;
      offsets[row + 1] = lengths[index];
    }
  }
  accumulate(offsets);
}

const COPY = defineTask('inflow.copy', (turning: Omit<Turning, 'cursors'>) => (start, end) => {
  const { offsets, targets, weights } = turning.graph;
  const { targets: sources, weights: inWeights, nodes, slots } = turning.inflow;
  for (let row = start, place = turning.inflow.offsets[start]; row < end; row++) {
    for (let edge = offsets[nodes[row]], last = offsets[nodes[row] + 1]; edge < last; edge++) {
      if (weights && inWeights) inWeights[place] = weights[edge];
      sources[place++] = slots[targets[edge]];
    }
  }
});

function edgesOf({ graph, cursors }: Turning, part: number): number[] {
  return [part, part + 1].map((at) => Math.floor((graph.targets.length * at) / cursors.length));
}

const COUNT = defineTask('inflow.count', (turning: Turning) => (part) => {
  const { targets } = turning.graph;
  const counts = turning.cursors[part];
  const [first, end] = edgesOf(turning, part);
  for (let edge = first; edge < end; edge++) counts[targets[edge]]++;
});

const AIM = defineTask('inflow.aim', ({ inflow, cursors }: Turning) => (start, end) => {
  const { offsets, nodes } = inflow;
  for (let row = start; row < end; row++) {
    for (let part = 0, place = offsets[row]; part < cursors.length; part++) {
      const count = cursors[part][nodes[row]];
      cursors[part][nodes[row]] = place;
      place += count;
    }
  }
});

const FILL = defineTask('inflow.fill', (turning: Turning) => {
  const places = new Uint32Array(BATCH);
  const senders = new Uint32Array(BATCH);
  const { offsets, targets, weights } = turning.graph;
  const { targets: sources, weights: inWeights, slots } = turning.inflow;

  /** Short loops, so that no store's address waits on a cache miss and the misses overlap. */
  function fillBatch(next: Uint32Array, first: number, count: number, source: number): number {
    let u = source;
    for (let index = 0; index < count; index++) {
      while (offsets[u + 1] <= first + index) u++;
      senders[index] = slots[u];
    }
    for (let index = 0; index < count; index++) places[index] = next[targets[first + index]]++;
    for (let index = 0; index < count; index++) sources[places[index]] = senders[index];
    if (weights && inWeights) {
      for (let index = 0; index < count; index++) inWeights[places[index]] = weights[first + index];
    }
    return u;
  }

  return (part) => {
    const [first, end] = edgesOf(turning, part);
    for (let edge = first, u = 0; edge < end; edge += BATCH) {
      u = fillBatch(turning.cursors[part], edge, Math.min(BATCH, end - edge), u);
    }
  };
});
