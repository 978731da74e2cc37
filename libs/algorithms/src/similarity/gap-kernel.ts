// Squared distances between rows of 16-bit whole numbers, as |a|² + |b|² - 2ab, which is exact in
// integers. One instruction multiplies 8 of them, against 4 floats. A tile of 2 rows by 4 columns
// keeps its 8 sums in registers, and uses each load more than once.
import { defineSimd } from '../simd/define-simd.js';
import { AT, GAP_ROW } from './block-layout.js';
import { advance, word } from './scan-kernel.js';

export interface GapKernel {
  /** See `Block.compare`. The block, the codes and the norms are given by address. */
  gaps(
    block: number,
    codes: number,
    rowBytes: number,
    norms: number,
    rowCount: number,
    columnCount: number,
    isTriangle: number,
  ): void;
}

const ROWS = [0, 1];
const COLUMNS = [0, 1, 2, 3];

/** Bytes. Steps at fixed offsets share their address arithmetic. */
const OFFSETS = [0, 16, 32, 48, 64, 80, 96, 112];

function each(indexes: number[], text: (index: number) => string): string {
  return indexes.map(text).join('\n');
}

function eachSum(text: (row: number, column: number) => string): string {
  return each(COLUMNS, (column) => each(ROWS, (row) => text(row, column)));
}

function codesOf(node: string): string {
  return `(i32.add (local.get $codes) (i32.mul (local.get ${node}) (local.get $rowBytes)))`;
}

/** Adds two interleavings of a pair of vectors, each given as lanes of the two side by side. */
function addLanes(a: string, b: string, low: number[], high: number[]): string {
  const pick = (lanes: number[]): string => {
    const bytes = lanes.flatMap((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte));
    return `(i8x16.shuffle ${bytes.join(' ')} (local.get ${a}) (local.get ${b}))`;
  };
  return `(local.set ${a} (i32x4.add ${pick(low)} ${pick(high)}))`;
}

/** Leaves a row's four dot products in the lanes of its first sum, and stores their gaps. */
function storeGaps(r: number): string {
  return `
    ${addLanes(`$sum${r}0`, `$sum${r}1`, [0, 4, 1, 5], [2, 6, 3, 7])}
    ${addLanes(`$sum${r}2`, `$sum${r}3`, [0, 4, 1, 5], [2, 6, 3, 7])}
    ${addLanes(`$sum${r}0`, `$sum${r}2`, [0, 1, 4, 5], [2, 3, 6, 7])}
    (local.set $node (i32.load offset=${AT.rows + 4 * r} ${word('$block', '$row')}))
    (v128.store offset=${AT.gaps} (local.get $place)
      (i32x4.sub
        (i32x4.add (local.get $columnNorms) (v128.load32_splat ${word('$norms', '$node')}))
        (i32x4.shl (local.get $sum${r}0) (i32.const 1))))
    (drop ${advance('$place', 4 * GAP_ROW)})`;
}

/** Takes the next 8 codes of each row and column, and leaves the loop if they were the last. */
function addProducts(offset: number): string {
  const add = (r: number, c: number): string => `
    (local.set $sum${r}${c} (i32x4.add (local.get $sum${r}${c})
      (i32x4.dot_i16x8_s (local.get $rowCodes${r}) (local.get $columnCodes))))`;
  const load = (start: string): string =>
    `(v128.load offset=${offset} (i32.add (local.get ${start}) (local.get $byte)))`;
  const addColumn = (c: number): string =>
    `(local.set $columnCodes ${load(`$columnStart${c}`)}) ${each(ROWS, (r) => add(r, c))}`;
  return `
    ${each(ROWS, (r) => `(local.set $rowCodes${r} ${load(`$rowStart${r}`)})`)}
    ${each(COLUMNS, addColumn)}
    (br_if $summed
      (i32.eq (i32.sub (local.get $rowBytes) (local.get $byte)) (i32.const ${offset + 16})))`;
}

function openColumn(c: number): string {
  return `
    (local.set $node (i32.load offset=${AT.columns + 4 * c} ${word('$block', '$column')}))
    (local.set $columnStart${c} ${codesOf('$node')})
    (local.set $columnNorms
      (i32x4.replace_lane ${c} (local.get $columnNorms) (i32.load ${word('$norms', '$node')})))`;
}

function openRow(r: number): string {
  return `
    (local.set $node (i32.load offset=${AT.rows + 4 * r} ${word('$block', '$row')}))
    (local.set $rowStart${r} ${codesOf('$node')})`;
}

export const gapKernel = defineSimd<GapKernel>(`
  (func (export "gaps")
    (param $block i32) (param $codes i32) (param $rowBytes i32) (param $norms i32)
    (param $rowCount i32) (param $columnCount i32) (param $isTriangle i32)
    (local $row i32) (local $column i32) (local $node i32) (local $byte i32) (local $place i32)
    (local $columnNorms v128) (local $columnCodes v128)
    ${each(ROWS, (r) => `(local $rowStart${r} i32) (local $rowCodes${r} v128)`)}
    ${each(COLUMNS, (c) => `(local $columnStart${c} i32)`)}
    ${eachSum((r, c) => `(local $sum${r}${c} v128)`)}
    (loop $eachFourColumns
      ${each(COLUMNS, openColumn)}
      (local.set $place ${word('$block', '$column')})
      (local.set $row (i32.const 0))
      (loop $eachTwoRows
        ${each(ROWS, openRow)}
        ${eachSum((r, c) => `(local.set $sum${r}${c} (v128.const i32x4 0 0 0 0))`)}
        (local.set $byte (i32.const 0))
        (block $summed
          (loop $eachStride
            ${each(OFFSETS, addProducts)}
            (drop ${advance('$byte', 16 * OFFSETS.length)})
            (br $eachStride)))
        ${each(ROWS, storeGaps)}
        (br_if $eachTwoRows
          (i32.and
            (i32.lt_u ${advance('$row', 2)} (local.get $rowCount))
            ;; A triangle ends at the diagonal.
            (i32.or
              (i32.eqz (local.get $isTriangle))
              (i32.lt_u (local.get $row) (i32.add (local.get $column) (i32.const 4)))))))
      (br_if $eachFourColumns (i32.lt_u ${advance('$column', 4)} (local.get $columnCount)))))`);
