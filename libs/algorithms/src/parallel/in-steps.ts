import type { KernelContext, ParallelLoop } from './context.js';

const STEPS = 50;

/** Enough that threads seldom stand idle at the end of a step. */
const CHUNKS_A_STEP = 64;

/** Runs one long loop over the items below `count`, reporting progress on the way. */
export function inSteps(
  loop: ParallelLoop,
  count: number,
  grain: number,
  context: KernelContext,
): void {
  const step = Math.max(CHUNKS_A_STEP * grain, Math.ceil(count / STEPS));
  for (let start = 0; start < count; start += step) {
    const end = Math.min(start + step, count);
    loop(start, end, grain);
    context.progress(end / count);
  }
}
