import type { KernelContext } from './context.js';

/** The context of a part of a run, whose own progress covers the run's from `from` to `to`. */
export function stage(context: KernelContext, from: number, to: number): KernelContext {
  return { ...context, progress: (done) => context.progress(from + (to - from) * done) };
}
