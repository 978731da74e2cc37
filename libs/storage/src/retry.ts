import { setTimeout } from 'node:timers/promises';
import { messageOf } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';

const FIRST_DELAY_MS = 100;
const LONGEST_DELAY_MS = 10_000;

export interface RetryPolicy {
  tries: number;
  mayPass(error: unknown): boolean;
}

/** Repeats `action` after faults that may pass, with doubling, jittered delays. */
export async function retrying<T>(policy: RetryPolicy, action: () => Promise<T>): Promise<T> {
  for (let tried = 1; ; tried++) {
    try {
      return await action();
    } catch (error) {
      if (tried >= policy.tries || !policy.mayPass(error)) throw error;
      log.warn({ tried, cause: messageOf(error) }, 'a transfer failed, and is tried again');
      const delay = Math.min(FIRST_DELAY_MS * 2 ** (tried - 1), LONGEST_DELAY_MS);
      await setTimeout(delay * (0.5 + Math.random()));
    }
  }
}
