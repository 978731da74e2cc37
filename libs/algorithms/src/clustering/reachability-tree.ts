// The minimum spanning tree of the points under mutual reachability: the greatest of the distance
// between two and their core distances. Prim's method, in n² time and n memory.
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { sharedFloat64, sharedInt32, sharedUint32 } from '../shared-arrays.js';
import { BLOCK, NO_LIMIT } from '../similarity/block-layout.js';
import { searchExactly } from '../similarity/exact-search.js';
import { distanceBetween } from '../similarity/scores.js';
import { SketchBlock } from '../similarity/sketch-block.js';
import { greatestGap } from '../similarity/sketch.js';
import { singletons } from '../structures/partition.js';
import type { Points } from './points.js';

export interface Tree {
  /** Every point but the first, in the order that they joined. */
  joined: Uint32Array;
  /** By point: the one that it joined, and at what distance. */
  parents: Uint32Array;
  lengths: Float64Array;
}

/** From each point to its `minSamples`-th nearest, itself being the first. */
export function coreDistances(
  points: Points,
  minSamples: number,
  context: KernelContext,
): Float64Array {
  const { count, vectors, sketch } = points;
  const cores = sharedFloat64(count);
  if (minSamples === 1) return cores;
  const traits = [{ kind: 'position', vectors } as const];
  const space = {
    nodeCount: count,
    nodes: singletons(count),
    traits,
    sketch,
    blocks: sketch.blocks,
  };
  const { width, targets } = searchExactly(space, minSamples - 1, context);
  for (let u = 0; u < count; u++)
    cores[u] = distanceBetween(vectors, u, targets[(u + 1) * width - 1]);
  return cores;
}

interface Growth extends Omit<Tree, 'joined'> {
  points: Points;
  cores: Float64Array;
  /** The greatest gap that could shorten each point's way to the tree. */
  limits: Int32Array;
  /** The point that joined last, and then those outside the tree, ascending. */
  queue: Uint32Array;
  /** For each thread, the place in `queue` of the nearest point that it saw, or 0. */
  nearest: Uint32Array;
}

function nearer({ queue, lengths }: Growth, place: number, other: number): number {
  if (place === 0 || other === 0) return place || other;
  return (lengths[queue[place]] - lengths[queue[other]] || place - other) < 0 ? place : other;
}

const reachOut = defineTask<Growth>('hdbscan-reach', (growth, thread) => {
  const { points, cores, limits, queue, nearest, parents, lengths } = growth;
  const block = new SketchBlock(points.sketch, thread);
  const { rows, columns, gaps } = block;

  function shorten(u: number, count: number): void {
    block.compare(1, count);
    for (let j = 0; j < count; j++) {
      const v = columns[j];
      if (gaps[j] > limits[v]) continue;
      const length = Math.max(cores[u], cores[v], distanceBetween(points.vectors, u, v));
      if (length >= lengths[v]) continue;
      lengths[v] = length;
      parents[v] = u;
      limits[v] = greatestGap(points.sketch, length);
    }
  }

  return (start, end) => {
    const u = (rows[0] = queue[0]);
    let best = start;
    let least = Infinity;
    for (let first = start; first < end; first += BLOCK) {
      const last = Math.min(end, first + BLOCK);
      for (let place = first; place < last; place++) columns[place - first] = queue[place];
      shorten(u, last - first);
      for (let place = first; place < last; place++) {
        if (lengths[queue[place]] >= least) continue;
        least = lengths[queue[place]];
        best = place;
      }
    }
    nearest[thread] = nearer(growth, nearest[thread], best);
  };
});

export function reachabilityTree(
  points: Points,
  cores: Float64Array,
  context: KernelContext,
): Tree {
  const { count } = points;
  const growth = {
    points,
    cores,
    limits: sharedInt32(count).fill(NO_LIMIT),
    queue: singletons(count),
    nearest: sharedUint32(context.threads),
    parents: sharedUint32(count),
    lengths: sharedFloat64(count).fill(Infinity),
  };
  const { queue, nearest, parents, lengths } = growth;
  const reach = context.loop(reachOut, growth);
  const joined = new Uint32Array(count - 1);
  for (let end = count; end > 1; end--) {
    nearest.fill(0);
    reach(1, end);
    const place = nearest.reduce((one, other) => nearer(growth, one, other));
    joined[count - end] = queue[0] = queue[place];
    queue.copyWithin(place, place + 1, end);
    context.progress(1 - (end / count) ** 2);
  }
  return { joined, parents, lengths };
}
