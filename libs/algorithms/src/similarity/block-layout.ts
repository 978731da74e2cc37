/** The most rows, and the most columns, of a block. */
export const BLOCK = 128;

/** From one row of gaps to the next. Not a power of two, which would crowd a few cache sets. */
export const GAP_ROW = BLOCK + 4;

/** Above every gap. */
export const NO_LIMIT = 2 ** 31 - 1;

/** Where each of a block's arrays starts, in bytes from the block's address. */
export const AT = {
  rows: 0,
  columns: 4 * BLOCK,
  rowLimits: 8 * BLOCK,
  columnLimits: 12 * BLOCK,
  least: 16 * BLOCK,
  second: 20 * BLOCK,
  nearest: 24 * BLOCK,
  hits: 28 * BLOCK,
  gaps: 4 * BLOCK * (7 + BLOCK),
};

export const BLOCK_BYTES = AT.gaps + 4 * BLOCK * GAP_ROW;
