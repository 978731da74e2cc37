import compile from 'watr/compile';
import { MAX_PAGES } from './arena.js';

/**
 * Takes functions in WebAssembly's text format, and returns what binds them to an arena's memory.
 * They are compiled on first use, once on each thread.
 */
export function defineSimd<Exports>(functions: string): (memory: WebAssembly.Memory) => Exports {
  let module: WebAssembly.Module | undefined;
  return (memory) => {
    module ??= new WebAssembly.Module(
      compile(`(module (import "arena" "memory" (memory 0 ${MAX_PAGES} shared)) ${functions})`),
    );
    return new WebAssembly.Instance(module, { arena: { memory } }).exports as Exports;
  };
}
