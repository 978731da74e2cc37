import type { KernelContext } from '../parallel/context.js';

/** The context for one part of a run, whose progress fills the stretch from `from` to `to`. */
export function partOf(context: KernelContext, from: number, to: number): KernelContext {
  return { ...context, progress: (done) => context.progress(from + done * (to - from)) };
}
