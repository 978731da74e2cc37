import { ValidationError } from '@graph-olap/domain';

const PAGE_BYTES = 65_536;
const ALIGNMENT = 64;

/** WebAssembly's addresses have 32 bits. */
export const MAX_PAGES = 65_536;

/**
 * Shared memory that both JavaScript and WebAssembly address. An array's `byteOffset` is its
 * address. To use it on other threads, put `memory` and the arrays in a task's arguments.
 */
export class Arena {
  readonly memory: WebAssembly.Memory;
  private used = 0;

  /** @param arrays The size in bytes of each array that will be taken from it. */
  constructor(...arrays: number[]) {
    const bytes = arrays.reduce((sum, size) => sum + aligned(size), 0);
    const pages = Math.ceil(bytes / PAGE_BYTES);
    if (pages > MAX_PAGES) {
      throw new ValidationError(
        `this run's vectors need ${Math.ceil(bytes / 2 ** 20)} MB, over the limit of 4096 MB. ` +
          'Choose fewer dimensions, or fewer nodes.',
      );
    }
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  }

  floats(length: number): Float32Array {
    return new Float32Array(this.memory.buffer, this.take(4 * length), length);
  }

  uint32s(length: number): Uint32Array {
    return new Uint32Array(this.memory.buffer, this.take(4 * length), length);
  }

  private take(bytes: number): number {
    const start = this.used;
    this.used += aligned(bytes);
    return start;
  }
}

function aligned(bytes: number): number {
  return Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
}
