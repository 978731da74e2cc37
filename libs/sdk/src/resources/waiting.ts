import { TimeoutError } from '../errors.js';
import type { CallOptions } from '../http/routes.js';

const LONGEST_WAIT_SECONDS = 25;

export interface WaitOptions<Progress> extends CallOptions {
  /** Default: no limit but the server's own. */
  timeoutMs?: number;
  /** Called at the start, about once a second, and at the end. */
  onProgress?: (progress: Progress) => void;
}

interface Awaited<Resource, Progress> {
  name: string;
  underWay: string[];
  /** The server answers as soon as the resource has settled, or after `wait` seconds. */
  get(wait: number): Promise<Resource>;
  progress(): Promise<Progress>;
}

/** The resource, once it can be used or has failed. */
export async function settled<Resource extends { status: string }, Progress>(
  awaited: Awaited<Resource, Progress>,
  { timeoutMs = Infinity, onProgress }: WaitOptions<Progress>,
): Promise<Resource> {
  const deadline = Date.now() + timeoutMs;
  onProgress?.(await awaited.progress());
  for (;;) {
    const secondsLeft = Math.max(0, Math.ceil((deadline - Date.now()) / 1000));
    const resource = await awaited.get(
      Math.min(secondsLeft, onProgress ? 1 : LONGEST_WAIT_SECONDS),
    );
    onProgress?.(await awaited.progress());
    if (!awaited.underWay.includes(resource.status)) return resource;
    if (Date.now() >= deadline) {
      throw new TimeoutError(`${awaited.name} is still ${resource.status} after ${timeoutMs} ms.`);
    }
  }
}
