// Puts a node into another's pool. It is the most frequent step of the descent, and its search and
// its lock are several times quicker here than in JavaScript.
import { defineSimd } from '../simd/define-simd.js';
import { advance } from './scan-kernel.js';

export interface PoolKernel {
  /**
   * @param start The address of the pool's first key.
   * @param last That of its last.
   * @param state That of its limit, which its lock follows.
   */
  insert(start: number, last: number, state: number, entry: number, gap: number): void;
}

export const poolKernel = defineSimd<PoolKernel>(`
  (func (export "insert")
    (param $start i32) (param $last i32) (param $state i32) (param $entry i32) (param $gap i32)
    (local $key i64) (local $before i64) (local $place i32) (local $found v128)
    (local.set $key (i64.or
      (i64.shl (i64.extend_i32_u (local.get $gap)) (i64.const 32))
      (i64.extend_i32_u (local.get $entry))))
    (loop $untilLocked
      (br_if $untilLocked
        (i32.atomic.rmw.cmpxchg offset=4 (local.get $state) (i32.const 0) (i32.const 1))))
    (block $done
      ;; Most offers are repeats, which differ at most in the bit for being fresh.
      (local.set $place (local.get $start))
      (loop $eachTwoKeys
        (local.set $found (v128.or (local.get $found) (i64x2.eq
          (v128.or (v128.load (local.get $place)) (v128.const i64x2 1 1))
          (i64x2.splat (local.get $key)))))
        (br_if $eachTwoKeys (i32.lt_u ${advance('$place', 16)} (local.get $last))))
      (br_if $done (v128.any_true (local.get $found)))
      (br_if $done (i64.gt_u (local.get $key) (i64.load (local.tee $place (local.get $last)))))
      (block $placed
        (loop $eachFartherKey
          (local.set $before (i64.load (i32.sub (local.get $place) (i32.const 8))))
          (br_if $placed (i64.lt_u (local.get $before) (local.get $key)))
          (i64.store (local.get $place) (local.get $before))
          (br_if $eachFartherKey (i32.gt_u ${advance('$place', -8)} (local.get $start)))))
      (i64.store (local.get $place) (local.get $key))
      (i32.store (local.get $state) (i32.load offset=4 (local.get $last))))
    (i32.atomic.store offset=4 (local.get $state) (i32.const 0)))`);
