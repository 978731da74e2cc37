// Passes over a block's gaps, four at a time. In JavaScript they took as long as making the gaps.
import { defineSimd } from '../simd/define-simd.js';
import { AT, GAP_ROW } from './block-layout.js';

/** See the methods of Block. */
interface ScanKernel {
  sift(block: number, rowCount: number, columnCount: number, isTriangle: number): number;
  rank(block: number, rowCount: number, columnCount: number, firstRow: number): void;
}

/** The address, but for an array's offset, of the word at an index. */
export function word(array: string, index: string): string {
  return `(i32.add (local.get ${array}) (i32.shl (local.get ${index}) (i32.const 2)))`;
}

export function advance(local: string, step: number): string {
  return `(local.tee ${local} (i32.add (local.get ${local}) (i32.const ${step})))`;
}

export const scanKernel = defineSimd<ScanKernel>(`
  (func (export "sift")
    (param $block i32) (param $rowCount i32) (param $columnCount i32) (param $isTriangle i32)
    (result i32)
    (local $row i32) (local $column i32) (local $first i32) (local $line i32) (local $count i32)
    (local $lanes i32) (local $hit i32) (local $limit v128)
    (local.set $line (local.get $block))
    (loop $eachRow
      (local.set $limit (v128.load32_splat offset=${AT.rowLimits} ${word('$block', '$row')}))
      (local.set $first (i32.mul (local.get $isTriangle) (i32.add (local.get $row) (i32.const 1))))
      (local.set $column (i32.and (local.get $first) (i32.const -4)))
      (loop $eachFourColumns
        (local.set $lanes (i32x4.bitmask (i32x4.le_s
          (v128.load offset=${AT.gaps} ${word('$line', '$column')})
          (i32x4.max_s
            (local.get $limit)
            (v128.load offset=${AT.columnLimits} ${word('$block', '$column')})))))
        (if (local.get $lanes) (then
          (loop $eachHit
            (local.set $hit (i32.add (local.get $column) (i32.ctz (local.get $lanes))))
            (i32.store offset=${AT.hits} ${word('$block', '$count')}
              (i32.or (i32.shl (local.get $row) (i32.const 8)) (local.get $hit)))
            ;; A lane beyond either end of the row is written over by the next hit.
            (local.set $count (i32.add (local.get $count) (i32.and
              (i32.ge_u (local.get $hit) (local.get $first))
              (i32.lt_u (local.get $hit) (local.get $columnCount)))))
            (br_if $eachHit (local.tee $lanes
              (i32.and (local.get $lanes) (i32.sub (local.get $lanes) (i32.const 1))))))))
        (br_if $eachFourColumns (i32.lt_u ${advance('$column', 4)} (local.get $columnCount))))
      (drop ${advance('$line', 4 * GAP_ROW)})
      (br_if $eachRow (i32.lt_u ${advance('$row', 1)} (local.get $rowCount))))
    (local.get $count))

  (func (export "rank")
    (param $block i32) (param $rowCount i32) (param $columnCount i32) (param $firstRow i32)
    (local $row i32) (local $column i32) (local $top i32) (local $place i32)
    (local $gaps v128) (local $least v128) (local $second v128) (local $nearest v128)
    (loop $eachFourColumns
      (local.set $place (local.tee $top ${word('$block', '$column')}))
      (local.set $least (v128.load offset=${AT.least} (local.get $top)))
      (local.set $second (v128.load offset=${AT.second} (local.get $top)))
      (local.set $nearest (v128.load offset=${AT.nearest} (local.get $top)))
      (local.set $row (i32.const 0))
      (loop $eachRow
        (local.set $gaps (v128.load offset=${AT.gaps} (local.get $place)))
        (local.set $nearest (v128.bitselect
          (i32x4.splat (i32.add (local.get $firstRow) (local.get $row)))
          (local.get $nearest)
          (i32x4.lt_s (local.get $gaps) (local.get $least))))
        (local.set $second
          (i32x4.min_s (local.get $second) (i32x4.max_s (local.get $least) (local.get $gaps))))
        (local.set $least (i32x4.min_s (local.get $least) (local.get $gaps)))
        (drop ${advance('$place', 4 * GAP_ROW)})
        (br_if $eachRow (i32.lt_u ${advance('$row', 1)} (local.get $rowCount))))
      (v128.store offset=${AT.least} (local.get $top) (local.get $least))
      (v128.store offset=${AT.second} (local.get $top) (local.get $second))
      (v128.store offset=${AT.nearest} (local.get $top) (local.get $nearest))
      (br_if $eachFourColumns (i32.lt_u ${advance('$column', 4)} (local.get $columnCount)))))`);
