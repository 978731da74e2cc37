import { AppError } from '@graph-olap/domain';
import type { SignInMethod, Timestamp } from '@graph-olap/domain';
import type { Caller } from '../users/user.entity.js';

/** Whom a request's credential stands for. */
export interface Claim {
  username: string;
  signed_in_with: SignInMethod;
  expires_at: Timestamp | null;
}

export type Identity = Caller & Claim;

/** Times of last use are this coarse, so that a read does not cost a write. */
export const LAST_USE_PRECISION_SECONDS = 60;

export function unauthorized(message: string): AppError {
  return new AppError('UNAUTHORIZED', message);
}

/** A name goes on into headers, and must not pass for another by what cannot be seen. */
export function isUsername(name: unknown): name is string {
  return typeof name === 'string' && /^[^\p{Cc}\p{Cs}]{1,255}$/u.test(name) && name === name.trim();
}
