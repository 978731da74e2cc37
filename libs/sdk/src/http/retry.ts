import { ApiError, ConnectionError } from '../errors.js';

const FIRST_DELAY_MS = 250;
const LONGEST_DELAY_MS = 8_000;
/** A server that asks for more patience than this gets its error passed to the caller. */
const LONGEST_RETRY_AFTER_MS = 30_000;
const LOST_CONNECTION = ['ECONNRESET', 'EPIPE', 'ETIMEDOUT', 'EAI_AGAIN'];

export interface Attempt {
  /** From 0. */
  number: number;
  /** Doing the request twice does no harm. */
  isRepeatable: boolean;
  /** A server that never answered is taken to be absent, and one that did to be restarting. */
  hasEverAnswered: boolean;
}

function mayPass(error: unknown, { isRepeatable, hasEverAnswered }: Attempt): boolean {
  if (error instanceof ConnectionError) {
    if (error.code === 'ECONNREFUSED') return hasEverAnswered;
    return isRepeatable && LOST_CONNECTION.includes(error.code ?? '');
  }
  if (!(error instanceof ApiError)) return false;
  if (error.status === 429) return true;
  // An instance that does not run says what state it is in, and has not seen the request.
  const state = error.status === 503 && error.details.status;
  if (state) return state !== 'failed' && state !== 'stopping';
  return isRepeatable && [502, 503, 504].includes(error.status);
}

/** How long to wait before trying again, or undefined if that is unsafe or of no use. */
export function retryDelayMs(error: unknown, attempt: Attempt): number | undefined {
  if (!mayPass(error, attempt)) return undefined;
  const asked = error instanceof ApiError ? error.retryAfterMs : undefined;
  if (asked !== undefined) return asked <= LONGEST_RETRY_AFTER_MS ? asked : undefined;
  const ceiling = Math.min(FIRST_DELAY_MS * 2 ** attempt.number, LONGEST_DELAY_MS);
  return ceiling * (0.75 + Math.random() / 4);
}
