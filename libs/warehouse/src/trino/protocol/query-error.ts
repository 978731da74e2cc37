import type { QueryFailure } from './page.js';

/** Trino files these under the user or under limits, though another try may well succeed. */
const PASSING = ['ABANDONED_QUERY', 'ABANDONED_TASK', 'ADMINISTRATIVELY_PREEMPTED'];

/** A query that Trino took, and that then failed. */
export class QueryError extends Error {
  /** Whether the statement or its data is at fault, rather than the cluster. */
  readonly isLasting: boolean;
  /** In the statement that was sent. Both count from 1. */
  readonly location: QueryFailure['errorLocation'];
  readonly errorName: string;

  constructor({ message, errorName, errorType, errorLocation }: QueryFailure, queryId: string) {
    const isLasting =
      errorName.startsWith('EXCEEDED_') ||
      (errorType === 'USER_ERROR' && !PASSING.includes(errorName));
    const said = (message ?? errorName).replace(/^line \d+:\d+: /, '');
    super(isLasting ? said : `Trino query ${queryId} failed with ${errorName}: ${said}`);
    this.isLasting = isLasting;
    this.location = errorLocation;
    this.errorName = errorName;
  }
}
