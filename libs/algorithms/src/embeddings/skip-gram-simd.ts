// One step of gradient descent for skip-gram with negative sampling.
// Source: Mikolov et al., "Distributed representations of words and phrases" (2013).
import { defineSimd } from '../simd/define-simd.js';
import { acrossLine } from './rows.js';

export interface SkipGramSimd {
  /**
   * Draws the input row towards the first of the output rows, and away from the others. A term is
   * an output row's address, and room for a float.
   */
  learn(input: number, rowBytes: number, terms: number, termsEnd: number, rate: number): void;
  /** Reads each line of two rows, so that they are on their way from memory before they are used. */
  touch(first: number, second: number, rowBytes: number): number;
}

/** The table of the logistic function, which must lie at the start of the arena. */
export const LOGISTIC_ENTRIES = 1024;
const LOGISTIC_REACH = 8;
const ENTRIES_A_UNIT = LOGISTIC_ENTRIES / (2 * LOGISTIC_REACH);

export function fillLogistic(table: Float32Array): void {
  for (let entry = 0; entry < LOGISTIC_ENTRIES; entry++) {
    table[entry] = 1 / (1 + Math.exp(LOGISTIC_REACH - (entry + 0.5) / ENTRIES_A_UNIT));
  }
}

const advance = (local: string, bytes: number): string =>
  `(local.tee $${local} (i32.add (local.get $${local}) (i32.const ${bytes})))`;

const addProduct = (sum: string, factor: string, value: string): string =>
  `(f32x4.add ${sum} (f32x4.mul ${factor} ${value}))`;

/** Gives each term its step: the rate times the error of its prediction. */
const FIND_STEPS = `
  (local.set $term (local.get $terms))
  (local.set $label (f32.const 1))
  (loop $outputs
    (local.set $output (i32.load (local.get $term)))
    (local.set $line (local.get $input))
    ${acrossLine((part) => `(local.set $sum${part} (v128.const i32x4 0 0 0 0))`)}
    (loop $lines
      ${acrossLine(
        (part, at) =>
          `(local.set $sum${part} ${addProduct(
            `(local.get $sum${part})`,
            `(v128.load ${at} (local.get $line))`,
            `(v128.load ${at} (local.get $output))`,
          )})`,
      )}
      (drop ${advance('output', 64)})
      (br_if $lines (i32.lt_u ${advance('line', 64)} (local.get $inputEnd))))
    (local.set $sum0 (f32x4.add (f32x4.add (local.get $sum0) (local.get $sum1))
      (f32x4.add (local.get $sum2) (local.get $sum3))))
    (f32.store offset=4 (local.get $term) (f32.add
      (f32.add (f32x4.extract_lane 0 (local.get $sum0)) (f32x4.extract_lane 1 (local.get $sum0)))
      (f32.add (f32x4.extract_lane 2 (local.get $sum0)) (f32x4.extract_lane 3 (local.get $sum0)))))
    (local.set $entry (i32.trunc_sat_f32_s (f32.mul (f32.const ${ENTRIES_A_UNIT})
      (f32.add (f32.load offset=4 (local.get $term)) (f32.const ${LOGISTIC_REACH})))))
    (local.set $entry (select (local.get $entry) (i32.const 0) (i32.gt_s (local.get $entry) (i32.const 0))))
    (local.set $entry (select (local.get $entry) (i32.const ${LOGISTIC_ENTRIES - 1})
      (i32.lt_s (local.get $entry) (i32.const ${LOGISTIC_ENTRIES}))))
    (f32.store offset=4 (local.get $term) (f32.mul (local.get $rate)
      (f32.sub (local.get $label) (f32.load (i32.shl (local.get $entry) (i32.const 2))))))
    (local.set $label (f32.const 0))
    (br_if $outputs (i32.lt_u ${advance('term', 8)} (local.get $end))))`;

/** Moves each output along the input, and the input along each output, a line at a time. */
const TAKE_STEPS = `
  (loop $lines
    ${acrossLine(
      (part, at) =>
        `(local.set $sum${part} (local.tee $in${part} (v128.load ${at} (local.get $input))))`,
    )}
    (local.set $term (local.get $terms))
    (loop $outputs
      (local.set $output (i32.add (i32.load (local.get $term)) (local.get $column)))
      (local.set $step (v128.load32_splat offset=4 (local.get $term)))
      ${acrossLine(
        (part, at) => `
          (local.set $out (v128.load ${at} (local.get $output)))
          (local.set $sum${part}
            ${addProduct(`(local.get $sum${part})`, '(local.get $step)', '(local.get $out)')})
          (v128.store ${at} (local.get $output)
            ${addProduct('(local.get $out)', '(local.get $step)', `(local.get $in${part})`)})`,
      )}
      (br_if $outputs (i32.lt_u ${advance('term', 8)} (local.get $end))))
    ${acrossLine((part, at) => `(v128.store ${at} (local.get $input) (local.get $sum${part}))`)}
    (drop ${advance('column', 64)})
    (br_if $lines (i32.lt_u ${advance('input', 64)} (local.get $inputEnd))))`;

export const bindSkipGram = defineSimd<SkipGramSimd>(`
  (func (export "learn")
    (param $input i32) (param $rowBytes i32) (param $terms i32) (param $end i32) (param $rate f32)
    (local $inputEnd i32) (local $term i32) (local $output i32) (local $line i32) (local $column i32)
    (local $entry i32) (local $label f32) (local $step v128) (local $out v128)
    ${acrossLine((part) => `(local $sum${part} v128) (local $in${part} v128)`)}
    (local.set $inputEnd (i32.add (local.get $input) (local.get $rowBytes)))
    ${FIND_STEPS}
    ${TAKE_STEPS})

  (func (export "touch") (param $first i32) (param $second i32) (param $rowBytes i32) (result i32)
    (local $column i32) (local $bits i32)
    (loop $lines
      (local.set $bits (i32.or (local.get $bits) (i32.or
        (i32.load8_u (i32.add (local.get $first) (local.get $column)))
        (i32.load8_u (i32.add (local.get $second) (local.get $column))))))
      (br_if $lines (i32.lt_u ${advance('column', 64)} (local.get $rowBytes))))
    (local.get $bits))`);
