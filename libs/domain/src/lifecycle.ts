import { durationSeconds } from './duration.js';
import { ValidationError } from './errors.js';
import { addSeconds, secondsBetween } from './time.js';
import type { Timestamp } from './time.js';

export const FAVORITE_TYPES = ['mapping', 'snapshot', 'instance'] as const;
export type FavoriteType = (typeof FAVORITE_TYPES)[number];

export const RESOURCE_TYPES = [...FAVORITE_TYPES, 'result'] as const;
export type ResourceType = (typeof RESOURCE_TYPES)[number];

export interface LifecyclePolicy {
  default_ttl: string | null;
  default_inactivity: string | null;
  max_ttl: string | null;
}

export interface LifecycleRequest {
  ttl?: string | null;
  inactivity_timeout?: string | null;
}

export interface Lifecycle {
  ttl: string | null;
  inactivity_timeout: string | null;
  expires_at: Timestamp | null;
}

/** Stands in when the policy sets no maximum, to keep expiry a date that clients can read. */
const LONGEST_TTL = 'P365000D';

export function initialLifecycle(
  request: LifecycleRequest,
  policy: LifecyclePolicy,
  now: Timestamp,
): Lifecycle {
  const ttl = request.ttl ?? defaultTtl(policy);
  return {
    ttl,
    inactivity_timeout: request.inactivity_timeout ?? policy.default_inactivity,
    expires_at: expiryOf(ttl, policy, now, now),
  };
}

/** What to change: an absent field stays, null clears it, and a new `ttl` counts from now. */
export function lifecycleChanges(
  { ttl, inactivity_timeout }: LifecycleRequest,
  policy: LifecyclePolicy,
  createdAt: Timestamp,
  now: Timestamp,
): Partial<Lifecycle> {
  return {
    ...(ttl !== undefined && { ttl, expires_at: expiryOf(ttl, policy, createdAt, now) }),
    ...(inactivity_timeout !== undefined && { inactivity_timeout }),
  };
}

function defaultTtl({ default_ttl, max_ttl }: LifecyclePolicy): string | null {
  if (default_ttl === null) return null;
  const longest = max_ttl ?? LONGEST_TTL;
  return durationSeconds(default_ttl) > durationSeconds(longest) ? longest : default_ttl;
}

function expiryOf(
  ttl: string | null,
  policy: LifecyclePolicy,
  createdAt: Timestamp,
  now: Timestamp,
): Timestamp | null {
  if (ttl === null) return null;
  const lifetime = secondsBetween(createdAt, now) + durationSeconds(ttl);
  const longest = [policy.max_ttl, LONGEST_TTL].find(
    (limit) => limit !== null && lifetime > durationSeconds(limit),
  );
  if (longest) {
    throw new ValidationError(
      `ttl ${ttl} would exceed the maximum lifetime (max_ttl) of ${longest}, which counts from ` +
        `creation. Choose a shorter ttl.`,
      { field: 'ttl', max_ttl: longest },
    );
  }
  return addSeconds(now, durationSeconds(ttl));
}
