import { AT, BLOCK, BLOCK_BYTES, GAP_ROW } from './block-layout.js';
import { scanKernel } from './scan-kernel.js';

/** Room for a block on each thread. */
export interface Blocks {
  memory: WebAssembly.Memory;
  address: number;
}

/**
 * One thread's means to compare many nodes at once. A gap is a whole number that is quick to get,
 * the same both ways, and lower for more similar nodes, but for a bounded error.
 */
export abstract class Block {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** That of `rows[i]` and `columns[j]` is at `i * GAP_ROW + j`. */
  readonly gaps: Int32Array;
  readonly rowLimits: Int32Array;
  readonly columnLimits: Int32Array;
  /** Each is `i << 8 | j`. */
  readonly hits: Int32Array;
  readonly least: Int32Array;
  readonly second: Int32Array;
  readonly nearest: Int32Array;
  protected readonly address: number;
  private readonly scans: ReturnType<typeof scanKernel>;

  constructor({ memory, address }: Blocks, thread: number) {
    const start = address + thread * BLOCK_BYTES;
    const view = (at: number, length = BLOCK): Int32Array =>
      new Int32Array(memory.buffer, start + at, length);
    this.rows = view(AT.rows);
    this.columns = view(AT.columns);
    this.gaps = view(AT.gaps, BLOCK * GAP_ROW);
    this.rowLimits = view(AT.rowLimits);
    this.columnLimits = view(AT.columnLimits);
    this.hits = view(AT.hits, BLOCK * BLOCK);
    this.least = view(AT.least);
    this.second = view(AT.second);
    this.nearest = view(AT.nearest);
    this.address = start;
    this.scans = scanKernel(memory);
  }

  /** Fills `gaps`; for a triangle, just where i < j. Neither count may be 0. */
  abstract compare(rowCount: number, columnCount: number, isTriangle?: boolean): void;

  /** Compares, and lists in `hits` the pairs within the limit of either side. Returns how many. */
  sift(rowCount: number, columnCount: number, isTriangle = false): number {
    this.compare(rowCount, columnCount, isTriangle);
    return this.scans.sift(this.address, rowCount, columnCount, Number(isTriangle));
  }

  /** Compares, and lowers each column's two least gaps; `nearest` counts rows from `firstRow`. */
  rank(rowCount: number, columnCount: number, firstRow: number): void {
    this.compare(rowCount, columnCount);
    this.scans.rank(this.address, rowCount, columnCount, firstRow);
  }
}

/** Copies up to a block's worth of items, from `start` up to `end`, and returns how many. */
export function load(
  side: Int32Array,
  items: Uint32Array | Int32Array,
  start: number,
  end: number,
): number {
  const count = Math.min(BLOCK, end - start);
  for (let index = 0; index < count; index++) side[index] = items[start + index];
  return count;
}
