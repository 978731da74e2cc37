import { hasEdge } from '../csr.js';
import type { Csr, Graph } from '../csr.js';
import type { GraphSize } from '../estimate.js';
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { sharedUint32, sharedUint8 } from '../shared-arrays.js';
import { simpleDegrees } from './simple-degrees.js';
import { accumulate } from './transpose.js';
import { undirected, undirectedBytes } from './undirected.js';

/**
 * The simple undirected graph with its nodes renumbered from highest degree to lowest, and each
 * edge stored once, in the row of its higher-numbered end. Rows are short, and are not sorted.
 */
export interface RankedGraph extends Csr {
  /** By original node: its new number, and its number of distinct neighbours. */
  ranks: Uint32Array;
  degrees: Uint32Array;
  /** If asked for: in how many directions, 1 or 2, the original graph has each edge. */
  ways?: Uint8Array;
}

interface Ranking {
  original: Csr;
  both: Csr;
  ranked: RankedGraph;
}

export function rankedByDegree(
  graph: Graph,
  { withWays }: { withWays: boolean },
  context: KernelContext,
): RankedGraph {
  const { nodeCount } = graph;
  const both = undirected({ ...graph, weights: undefined });
  const degrees = simpleDegrees(both, context);
  const room = Math.floor(both.targets.length / 2);
  const ranked: RankedGraph = {
    nodeCount,
    degrees,
    ranks: ranksOf(degrees),
    offsets: sharedUint32(nodeCount + 1),
    targets: sharedUint32(room),
    ways: withWays ? sharedUint8(room) : undefined,
  };
  const ranking = { original: graph, both, ranked };
  context.loop(MEASURE_ROWS, ranking)(0, nodeCount);
  accumulate(ranked.offsets);
  context.loop(FILL_ROWS, ranking)(0, nodeCount);
  return ranked;
}

export function rankedBytes(size: GraphSize): number {
  return undirectedBytes({ ...size, isWeighted: false }) + 16 * size.nodeCount + 4 * size.edgeCount;
}

function ranksOf(degrees: Uint32Array): Uint32Array {
  const nodeCount = degrees.length;
  const atMost = new Uint32Array(nodeCount);
  for (let u = 0; u < nodeCount; u++) atMost[degrees[u]]++;
  accumulate(atMost);
  const ranks = sharedUint32(nodeCount);
  for (let u = 0; u < nodeCount; u++) ranks[u] = nodeCount - atMost[degrees[u]]--;
  return ranks;
}

const MEASURE_ROWS = defineTask('ranked.measure', ({ both, ranked }: Ranking) => (start, end) => {
  const { offsets, targets } = both;
  const { ranks } = ranked;
  for (let u = start; u < end; u++) {
    const rank = ranks[u];
    let length = 0;
    for (let edge = offsets[u], last = offsets[u + 1], previous = u; edge < last; edge++) {
      const v = targets[edge];
      if (v !== previous) length += +(ranks[v] < rank);
      previous = v;
    }
    ranked.offsets[rank + 1] = length;
  }
});

const FILL_ROWS = defineTask('ranked.fill', (ranking: Ranking) => (start, end) => {
  for (let u = start; u < end; u++) fillRow(ranking, u);
});

function fillRow({ original, both, ranked }: Ranking, u: number): void {
  const { ranks, targets, ways } = ranked;
  const rank = ranks[u];
  const rowEnd = ranked.offsets[rank + 1];
  let previous = u;
  for (let edge = both.offsets[u], place = ranked.offsets[rank]; place < rowEnd; edge++) {
    const v = both.targets[edge];
    if (v === previous) continue;
    previous = v;
    if (ways && ranks[v] < rank) ways[place] = +hasEdge(original, u, v) + +hasEdge(original, v, u);
    // Always written, and kept only if it belongs here, which no branch could predict.
    targets[place] = ranks[v];
    place += +(ranks[v] < rank);
  }
}
