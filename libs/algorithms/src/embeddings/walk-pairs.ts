// Result: the pairs of nodes that are near each other on node2vec's walks, a pool at a time, so that
// memory does not grow with the number of walks.
// Encoding: nodes are dealt at random into parts, and a pair is two slots, which number the nodes
// part by part. A pool has a fixed number of segments. Each holds the pairs of some walks, sorted
// into blocks by the parts of their two nodes.
import { defineTask } from '../parallel/task.js';
import { Random } from '../random.js';
import { biasedWalk } from './biased-walk.js';
import type { WalkRules } from './biased-walk.js';

export const SEGMENTS = 32;
const MOST_PARTS = 16;

/** Smaller parts would give threads too little to do at a time. */
const LEAST_PART_SIZE = 512;
const POOL_PAIRS_A_NODE = 16;
const MOST_POOL_PAIRS = 2 ** 23;

export interface WalkPlan {
  walkLength: number;
  walksPerNode: number;
  windowSize: number;
}

/** None of these depends on the number of threads, which is why the answer does not. */
export interface Layout {
  partCount: number;
  /** The last part may have fewer. */
  partSize: number;
  segmentWalks: number;
  segmentPairs: number;
}

export interface Pool extends Layout {
  pairs: Uint32Array;
  /** For each segment, where each block starts in `pairs`, and where the last ends. */
  blockStarts: Uint32Array;
}

export interface Walks extends WalkRules, WalkPlan {
  /** The nodes, in the order in which walks start from them. */
  starts: Uint32Array;
  slots: Uint32Array;
  seed: number;
}

export function layoutOf(nodeCount: number, plan: WalkPlan): Layout {
  const { walkLength, walksPerNode, windowSize } = plan;
  const partCount = Math.max(1, Math.min(MOST_PARTS, Math.floor(nodeCount / LEAST_PART_SIZE)));
  const walkPairs = Math.ceil(walkLength / windowSize) * windowSize * (windowSize + 1);
  const poolPairs = Math.min(MOST_POOL_PAIRS, POOL_PAIRS_A_NODE * nodeCount);
  const poolWalks = Math.min(poolPairs / walkPairs, nodeCount * walksPerNode);
  const segmentWalks = Math.max(1, Math.floor(poolWalks / SEGMENTS));
  const partSize = Math.ceil(nodeCount / partCount);
  return { partCount, partSize, segmentWalks, segmentPairs: segmentWalks * walkPairs };
}

/** Writes the walk of this number as slots, and returns its length. */
function takeWalk(walks: Walks, index: number, walk: Uint32Array): number {
  walk[0] = walks.starts[index % walks.starts.length];
  const length = biasedWalk(walks, walk, new Random(walks.seed, index));
  for (let step = 0; step < length; step++) walk[step] = walks.slots[walk[step]];
  return length;
}

/** Over the numbers of walks. Counts the visits to each slot. */
export const countVisits = defineTask<{ walks: Walks; visits: Uint32Array }>(
  'node2vec.visits',
  ({ walks, visits }) => {
    const walk = new Uint32Array(walks.walkLength);
    return (start, end) => {
      for (let index = start; index < end; index++) {
        const length = takeWalk(walks, index, walk);
        if (length > 1)
          for (let step = 0; step < length; step++) Atomics.add(visits, walk[step], 1);
      }
    };
  },
);

/** Over the numbers of segments, which run on from one pool to the next. Counts the pairs. */
export const fillSegments = defineTask<{ walks: Walks; pool: Pool }>(
  'node2vec.pairs',
  ({ walks, pool }) => {
    const filler = new SegmentFiller(walks, pool);
    return (start, end) => {
      let pairCount = 0;
      for (let segment = start; segment < end; segment++) pairCount += filler.fill(segment);
      return pairCount;
    };
  },
);

class SegmentFiller {
  private readonly walk: Uint32Array;
  private readonly parts: Uint8Array;
  private readonly unsorted: Uint32Array;
  private readonly blocks: Uint8Array;
  private count = 0;

  constructor(
    private readonly walks: Walks,
    private readonly pool: Pool,
  ) {
    this.walk = new Uint32Array(walks.walkLength);
    this.parts = new Uint8Array(walks.walkLength);
    this.unsorted = new Uint32Array(2 * pool.segmentPairs);
    this.blocks = new Uint8Array(pool.segmentPairs);
  }

  fill(segment: number): number {
    const { walks, pool } = this;
    const first = segment * pool.segmentWalks;
    const end = Math.min(first + pool.segmentWalks, walks.starts.length * walks.walksPerNode);
    this.count = 0;
    for (let index = first; index < end; index++) {
      this.addPairs(takeWalk(walks, index, this.walk), index % walks.windowSize);
    }
    this.sortInto(segment % SEGMENTS);
    return this.count;
  }

  /** As in word2vec, each width of window is as common as any other, so near nodes pair most. */
  private addPairs(length: number, phase: number): void {
    const { walk, parts, unsorted, blocks } = this;
    const { partCount, partSize } = this.pool;
    let { count } = this;
    for (let step = 0; step < length; step++) parts[step] = walk[step] / partSize;
    for (let centre = 0; centre < length; centre++) {
      const width = 1 + ((centre + phase) % this.walks.windowSize);
      const end = Math.min(length, centre + width + 1);
      for (let near = Math.max(0, centre - width); near < end; near++) {
        if (near === centre) continue;
        unsorted[2 * count] = walk[near];
        unsorted[2 * count + 1] = walk[centre];
        blocks[count++] = parts[near] * partCount + parts[centre];
      }
    }
    this.count = count;
  }

  private sortInto(place: number): void {
    const { unsorted, blocks, count } = this;
    const { pairs, blockStarts, partCount, segmentPairs } = this.pool;
    const next = new Uint32Array(partCount ** 2 + 1);
    next[0] = 2 * place * segmentPairs;
    for (let pair = 0; pair < count; pair++) next[blocks[pair] + 1] += 2;
    for (let block = 1; block < next.length; block++) next[block] += next[block - 1];
    blockStarts.set(next, place * next.length);
    for (let pair = 0; pair < count; pair++) {
      const to = next[blocks[pair]];
      pairs[to] = unsorted[2 * pair];
      pairs[to + 1] = unsorted[2 * pair + 1];
      next[blocks[pair]] = to + 2;
    }
  }
}
