import { Arena } from '../simd/arena.js';
import { BLOCK, GAP_ROW, NO_LIMIT } from './block-layout.js';
import { load } from './block.js';
import type { Block } from './block.js';
import { poolKernel } from './pool-kernel.js';
import type { PoolKernel } from './pool-kernel.js';

/**
 * The nearest others that each node has met: by gap, and then by number. That order is total, so a
 * pool ends up the same however the threads interleave.
 */
export interface Pool {
  memory: WebAssembly.Memory;
  /** Even, since keys are read in twos. */
  width: number;
  /**
   * From `2 * u * width` on, an entry and then its gap for each place. An entry is twice a node's
   * number, plus FRESH until it has been introduced to the rest. An empty place has gap NO_LIMIT.
   */
  keys: Int32Array;
  /** At `2 * u` the node's last gap, and then its lock. */
  states: Int32Array;
}

export const FRESH = 1;

export function emptyPool(nodeCount: number, width: number): Pool {
  const arena = new Arena(8 * nodeCount * width, 8 * nodeCount);
  const [keys, states] = [2 * nodeCount * width, 2 * nodeCount].map(
    (length) => new Int32Array(arena.memory.buffer, arena.uint32s(length).byteOffset, length),
  );
  keys.fill(NO_LIMIT);
  for (let u = 0; u < nodeCount; u++) states[2 * u] = NO_LIMIT;
  return { memory: arena.memory, width, keys, states };
}

export function poolBytes(nodeCount: number, width: number): number {
  return 8 * nodeCount * (width + 1);
}

/** One thread's means to offer nodes to each other's pools. */
export class Introducer {
  private readonly insert: PoolKernel['insert'];

  constructor(
    private readonly pool: Pool,
    private readonly block: Block,
  ) {
    this.insert = poolKernel(pool.memory).insert;
  }

  /** Pairs each of `members`, from `start` up to `freshEnd`, with every later one up to `end`. */
  introduce(members: Uint32Array, start: number, freshEnd: number, end: number): void {
    const { rows, columns } = this.block;
    for (let row = start; row < freshEnd; row += BLOCK) {
      const rowCount = load(rows, members, row, freshEnd);
      for (let column = row; column < end; column += BLOCK) {
        this.meet(rowCount, load(columns, members, column, end), row === column);
      }
    }
  }

  private meet(rowCount: number, columnCount: number, isTriangle: boolean): void {
    const { block, insert } = this;
    const { rows, columns, rowLimits, columnLimits, gaps, hits } = block;
    const { width, keys, states } = this.pool;
    const [keysAt, statesAt] = [keys.byteOffset, states.byteOffset];
    for (let i = 0; i < rowCount; i++) rowLimits[i] = states[2 * rows[i]];
    for (let j = 0; j < columnCount; j++) columnLimits[j] = states[2 * columns[j]];

    function offer(u: number, v: number, gap: number): void {
      if (gap > states[2 * u]) return;
      const start = keysAt + 8 * width * u;
      insert(start, start + 8 * (width - 1), statesAt + 8 * u, 2 * v + FRESH, gap);
    }

    for (let hit = 0, count = block.sift(rowCount, columnCount, isTriangle); hit < count; hit++) {
      const i = hits[hit] >> 8;
      const j = hits[hit] & 255;
      if (rows[i] === columns[j]) continue;
      offer(rows[i], columns[j], gaps[i * GAP_ROW + j]);
      offer(columns[j], rows[i], gaps[i * GAP_ROW + j]);
    }
  }
}
