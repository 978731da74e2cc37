import type { Timestamp } from '@graph-olap/domain';

/** Every stored time comes from here and not from PostgreSQL, so that tests can move it. */
export class Clock {
  now(): Timestamp {
    return new Date().toISOString();
  }
}
