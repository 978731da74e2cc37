import type { Wait } from '../database/notifications.js';

/** Lets callers wait for the same thing one at a time, in the order in which they came. */
export class WaitingLine {
  /** What calls each one forward. The first is at the front. */
  private readonly places = new Set<() => void>();

  /** Runs `work` at the front, with the time that is left. Undefined if the wait ends before. */
  async atFront<T>(wait: Wait, work: (rest: Wait) => Promise<T>): Promise<T | undefined> {
    if (wait.seconds === 0 || wait.signal.aborted) return undefined;
    const deadline = performance.now() + wait.seconds * 1000;
    let wake = (): void => {};
    const woken = new Promise<void>((resolve) => (wake = () => resolve()));
    const timer = setTimeout(wake, wait.seconds * 1000);
    wait.signal.addEventListener('abort', wake);
    this.places.add(wake);
    try {
      if (this.front !== wake) await woken;
      if (this.front !== wake || wait.signal.aborted) return undefined;
      return await work({ ...wait, seconds: Math.max(deadline - performance.now(), 0) / 1000 });
    } finally {
      clearTimeout(timer);
      wait.signal.removeEventListener('abort', wake);
      this.places.delete(wake);
      this.front?.();
    }
  }

  private get front(): (() => void) | undefined {
    return this.places.values().next().value;
  }
}
