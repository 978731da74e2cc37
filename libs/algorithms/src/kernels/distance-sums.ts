// Result: for each node, how many others reach it, and the sums of their distances and of the
// inverses of those: all that closeness and harmonic centrality need.
// Method: a search from every node over the reversed graph, in parallel. With weights it is
// Dijkstra's; without, 32 breadth-first searches share each pass over the edges.
// Encoding: bit i of `seen[v]` says that the batch's i-th search has come to v.
// Source: Then and others, "The More the Merrier: Efficient Multi-Source Graph Traversal" (2014).
import type { Csr, Graph } from '../csr.js';
import { MIB } from '../estimate.js';
import type { GraphSize } from '../estimate.js';
import type { KernelContext } from '../parallel/context.js';
import { inSteps } from '../parallel/in-steps.js';
import { defineTask } from '../parallel/task.js';
import { sharedFloat64, sharedUint32 } from '../shared-arrays.js';
import { transpose, transposeBytes } from '../views/transpose.js';
import { Dijkstra } from './dijkstra.js';

export interface DistanceSums {
  counts: Uint32Array;
  distances: Float64Array;
  /** Leaves out distances of 0. */
  inverses: Float64Array;
}

interface Searches extends DistanceSums {
  reversed: Csr;
}

const BATCH = 32;

export function distanceSums(graph: Graph, context: KernelContext): DistanceSums {
  const { nodeCount } = graph;
  // Filled, so that a run of hours claims its memory at the start rather than bit by bit.
  const sums = {
    counts: sharedUint32(nodeCount).fill(0),
    distances: sharedFloat64(nodeCount).fill(0),
    inverses: sharedFloat64(nodeCount).fill(0),
  };
  const task = graph.weights ? BY_COST : BY_HOPS;
  const search = context.loop(task, { ...sums, reversed: transpose(graph) });
  inSteps(search, nodeCount, BATCH, context);
  return sums;
}

export function distanceSumsBytes(size: GraphSize & { threads: number }): number {
  // Dijkstra's search is the larger one to compile.
  const eachThread = size.isWeighted ? Dijkstra.bytes(size.nodeCount) + MIB : 20 * size.nodeCount;
  return transposeBytes(size) + 20 * size.nodeCount + size.threads * eachThread;
}

function record(sums: DistanceSums, node: number, distance: number, count: number): void {
  sums.counts[node] += count;
  sums.distances[node] += count * distance;
  if (distance > 0) sums.inverses[node] += count / distance;
}

const BY_COST = defineTask('distance-sums.costs', (searches: Searches) => {
  const dijkstra = new Dijkstra(searches.reversed);
  return (start, end) => {
    for (let node = start; node < end; node++) {
      dijkstra.search(node);
      for (let index = 1; index < dijkstra.reachedCount; index++) {
        record(searches, node, dijkstra.costs[dijkstra.reached[index]], 1);
      }
    }
  };
});

const BY_HOPS = defineTask('distance-sums.hops', (searches: Searches) => {
  const batch = new SearchBatch(searches.reversed);
  return (start, end) => {
    for (let first = start; first < end; first += BATCH) {
      batch.begin(first, Math.min(first + BATCH, end));
      for (let hops = 1; batch.step(); hops++) {
        batch.arrivals.forEach((count, bit) => count && record(searches, first + bit, hops, count));
      }
    }
  };
});

class SearchBatch {
  /** By search: how many nodes it came to in the last step. */
  readonly arrivals = new Uint32Array(BATCH);
  private readonly seen: Int32Array;
  private readonly arriving: Int32Array;
  private readonly frontierBits: Int32Array;
  private frontier: Uint32Array;
  private next: Uint32Array;
  private frontierSize = 0;

  constructor(private readonly graph: Csr) {
    this.seen = new Int32Array(graph.nodeCount);
    this.arriving = new Int32Array(graph.nodeCount);
    this.frontierBits = new Int32Array(graph.nodeCount);
    this.frontier = new Uint32Array(graph.nodeCount);
    this.next = new Uint32Array(graph.nodeCount);
  }

  begin(first: number, end: number): void {
    this.seen.fill(0);
    this.frontierSize = end - first;
    for (let bit = 0; bit < this.frontierSize; bit++) {
      this.frontier[bit] = first + bit;
      this.frontierBits[bit] = this.seen[first + bit] = 1 << bit;
    }
  }

  /** Takes every search one hop on. False once none has anywhere left to go. */
  step(): boolean {
    const { seen, arriving, frontier, frontierBits, next, arrivals } = this;
    const { offsets, targets } = this.graph;
    let size = 0;
    for (let index = 0; index < this.frontierSize; index++) {
      const u = frontier[index];
      for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
        const v = targets[edge];
        const fresh = frontierBits[index] & ~seen[v];
        if (fresh === 0) continue;
        if (arriving[v] === 0) next[size++] = v;
        arriving[v] |= fresh;
        seen[v] |= fresh;
      }
    }
    arrivals.fill(0);
    for (let index = 0; index < size; index++) {
      frontierBits[index] = arriving[next[index]];
      arriving[next[index]] = 0;
      for (let bits = frontierBits[index]; bits !== 0; bits &= bits - 1) {
        arrivals[31 - Math.clz32(bits & -bits)]++;
      }
    }
    [this.frontier, this.next, this.frontierSize] = [next, frontier, size];
    return size > 0;
  }
}
