/** The most rows, and the most columns, of a block. */
export const BLOCK = 128;

/** From one row of gaps to the next. Not a power of two, which would crowd a few cache sets. */
export const GAP_ROW = BLOCK + 4;

/** Above every gap. */
export const NO_LIMIT = 2 ** 31 - 1;

/**
 * One thread's means to compare many nodes at once. A gap is a whole number that is quick to get,
 * the same both ways, and lower for more similar nodes, but for a bounded error.
 */
export interface Block {
  rows: Int32Array;
  columns: Int32Array;
  /** That of `rows[i]` and `columns[j]` is at `i * GAP_ROW + j`. */
  gaps: Int32Array;
  /** Fills `gaps`; for a triangle, just where i < j. */
  compare(rowCount: number, columnCount: number, isTriangle?: boolean): void;
}

/** Copies up to a block's worth of `nodes`, from `start` up to `end`, and returns how many. */
export function load(side: Int32Array, nodes: Uint32Array, start: number, end: number): number {
  const count = Math.min(BLOCK, end - start);
  for (let index = 0; index < count; index++) side[index] = nodes[start + index];
  return count;
}
