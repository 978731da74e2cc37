import { Block } from './block.js';
import { gapKernel } from './gap-kernel.js';
import type { GapKernel } from './gap-kernel.js';
import type { Sketch } from './sketch.js';

/** Its gaps are the squared distances between a sketch's rows. */
export class SketchBlock extends Block {
  private readonly kernel: GapKernel;
  private readonly codes: number;
  private readonly rowBytes: number;
  private readonly norms: number;

  constructor(sketch: Sketch, thread: number) {
    super(sketch.blocks, thread);
    this.kernel = gapKernel(sketch.blocks.memory);
    this.codes = sketch.codes.byteOffset;
    this.rowBytes = 2 * sketch.rowLength;
    this.norms = sketch.norms.byteOffset;
  }

  /** The kernel rounds the counts up to whole tiles, and so reads nodes left from earlier calls. */
  compare(rowCount: number, columnCount: number, isTriangle = false): void {
    const { kernel, address, codes, rowBytes, norms } = this;
    kernel.gaps(address, codes, rowBytes, norms, rowCount, columnCount, Number(isTriangle));
  }
}
