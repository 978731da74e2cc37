import { setTimeout } from 'node:timers/promises';

/** Repeats `check` until it stops throwing, for states that no call can wait for. */
export async function eventually<T>(check: () => T | Promise<T>, giveUpMs = 60_000): Promise<T> {
  const deadline = Date.now() + giveUpMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(20);
    }
  }
}
