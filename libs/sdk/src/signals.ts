import { setTimeout as sleep } from 'node:timers/promises';

const GRACE_MS = 5_000;

export async function pause(ms: number, signal?: AbortSignal): Promise<void> {
  await sleep(ms, undefined, { signal }).catch(() => signal?.throwIfAborted());
}

/**
 * Lets a request that starts something outlive an abort by a few seconds. Its answer names what
 * was started, without which that could not be stopped.
 */
export async function withGrace<T>(
  signal: AbortSignal | undefined,
  start: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const late = new AbortController();
  const abortLater = (): unknown => setTimeout(() => late.abort(signal?.reason), GRACE_MS).unref();
  signal?.addEventListener('abort', abortLater);
  try {
    return await start(late.signal);
  } finally {
    signal?.removeEventListener('abort', abortLater);
  }
}

/** Undoes something after a failure, which stays the error that the caller sees. */
export async function tidyUp(undo: (signal: AbortSignal) => Promise<unknown>): Promise<void> {
  await undo(AbortSignal.timeout(2 * GRACE_MS)).catch(() => {});
}
