// Matrices in an arena, with each row padded to whole cache lines, and weighted sums of their rows.
import { MIB } from '../estimate.js';
import { defineSimd } from '../simd/define-simd.js';

const LINE_FLOATS = 16;

/** What each thread takes to compile the kernels that work on these rows. */
export const ROW_CODE_BYTES = 4 * MIB;

/** The floats from the start of one row to the next. */
export function strideOf(dimension: number): number {
  return Math.ceil(dimension / LINE_FLOATS) * LINE_FLOATS;
}

/** Repeats WebAssembly text for each of the four SIMD values in a cache line. */
export function acrossLine(text: (part: number, offset: string) => string): string {
  return [0, 1, 2, 3].map((part) => text(part, `offset=${16 * part}`)).join('\n');
}

interface Simd {
  addRows(to: number, rowBytes: number, terms: number, termsEnd: number): void;
  touchRows(rowBytes: number, terms: number, termsEnd: number): number;
  clear(address: number, bytes: number): void;
}

// A term is a row's address and its factor. Taking a line of every row in turn keeps the sums in
// registers. Touching all the lines first has many of them on their way from memory at once.
const bindSimd = defineSimd<Simd>(`
  (func (export "clear") (param $address i32) (param $bytes i32)
    (memory.fill (local.get $address) (i32.const 0) (local.get $bytes)))

  (func (export "touchRows") (param $rowBytes i32) (param $term i32) (param $end i32) (result i32)
    (local $line i32) (local $rowEnd i32) (local $bits i32)
    (loop $rows
      (local.set $line (i32.load (local.get $term)))
      (local.set $rowEnd (i32.add (local.get $line) (local.get $rowBytes)))
      (loop $lines
        (local.set $bits (i32.or (local.get $bits) (i32.load (local.get $line))))
        (local.set $line (i32.add (local.get $line) (i32.const 64)))
        (br_if $lines (i32.lt_u (local.get $line) (local.get $rowEnd))))
      (local.set $term (i32.add (local.get $term) (i32.const 8)))
      (br_if $rows (i32.lt_u (local.get $term) (local.get $end))))
    (local.get $bits))

  (func (export "addRows") (param $to i32) (param $rowBytes i32) (param $terms i32) (param $end i32)
    (local $column i32) (local $term i32) (local $from i32) (local $factor v128)
    ${acrossLine((part) => `(local $sum${part} v128)`)}
    (loop $lines
      ${acrossLine((part, at) => `(local.set $sum${part} (v128.load ${at} (local.get $to)))`)}
      (local.set $term (local.get $terms))
      (loop $rows
        (local.set $from (i32.add (i32.load (local.get $term)) (local.get $column)))
        (local.set $factor (v128.load32_splat offset=4 (local.get $term)))
        ${acrossLine(
          (part, at) => `
            (local.set $sum${part} (f32x4.add (local.get $sum${part})
              (f32x4.mul (local.get $factor) (v128.load ${at} (local.get $from)))))`,
        )}
        (local.set $term (i32.add (local.get $term) (i32.const 8)))
        (br_if $rows (i32.lt_u (local.get $term) (local.get $end))))
      ${acrossLine((part, at) => `(v128.store ${at} (local.get $to) (local.get $sum${part}))`)}
      (local.set $to (i32.add (local.get $to) (i32.const 64)))
      (local.set $column (i32.add (local.get $column) (i32.const 64)))
      (br_if $lines (i32.lt_u (local.get $column) (local.get $rowBytes)))))`);

const MOST_TERMS = 64;

/** The 32-bit words of an arena that each thread's RowSum needs. */
export const ROW_SUM_WORDS = 2 * MOST_TERMS;

/** Sets one row to a sum of multiples of rows: `begin`, `add` any number of times, then `end`. */
export class RowSum {
  private readonly simd: Simd;
  private readonly addresses: Uint32Array;
  private readonly factors: Float32Array;
  private readonly termsAddress: number;
  private readonly rowBytes: number;
  private to = 0;
  private words = 0;

  constructor(memory: WebAssembly.Memory, scratch: Uint32Array, thread: number, stride: number) {
    this.simd = bindSimd(memory);
    this.termsAddress = scratch.byteOffset + 4 * ROW_SUM_WORDS * thread;
    this.addresses = new Uint32Array(memory.buffer, this.termsAddress, ROW_SUM_WORDS);
    this.factors = new Float32Array(memory.buffer, this.termsAddress, ROW_SUM_WORDS);
    this.rowBytes = 4 * stride;
  }

  /** @param matrix The address of the first row, here and in `add`. */
  begin(matrix: number, row: number): void {
    this.to = matrix + row * this.rowBytes;
    this.simd.clear(this.to, this.rowBytes);
  }

  add(matrix: number, row: number, factor: number): void {
    this.addresses[this.words++] = matrix + row * this.rowBytes;
    this.factors[this.words++] = factor;
    if (this.words === ROW_SUM_WORDS) this.end();
  }

  end(): void {
    if (this.words === 0) return;
    const { to, rowBytes, termsAddress } = this;
    const termsEnd = termsAddress + 4 * this.words;
    this.simd.touchRows(rowBytes, termsAddress, termsEnd);
    this.simd.addRows(to, rowBytes, termsAddress, termsEnd);
    this.words = 0;
  }
}
