import { AppError } from '@graph-olap/domain';
import { ApiError, ConnectionError, TimeoutError } from '@graph-olap/sdk';

export const EXIT = {
  failed: 1,
  badInput: 2,
  unavailable: 3,
  notFound: 4,
  notAllowed: 5,
  conflict: 6,
  timedOut: 7,
  interrupted: 130,
} as const;

export const EXIT_CODES_HELP = `
Exit codes:
  1 the work failed   2 bad input   3 server unavailable   4 not found
  5 not allowed       6 conflict    7 timed out            130 interrupted`;

const BY_STATUS: Record<number, number> = {
  400: EXIT.badInput,
  401: EXIT.notAllowed,
  403: EXIT.notAllowed,
  404: EXIT.notFound,
  408: EXIT.timedOut,
  409: EXIT.conflict,
  413: EXIT.badInput,
  422: EXIT.badInput,
  429: EXIT.conflict,
  502: EXIT.unavailable,
  503: EXIT.unavailable,
  504: EXIT.unavailable,
};

export class CommandError extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.badInput,
  ) {
    super(message);
  }
}

export function exitCodeOf(error: unknown): number {
  if (error instanceof CommandError) return error.exitCode;
  if (error instanceof ConnectionError) return EXIT.unavailable;
  if (error instanceof TimeoutError) return EXIT.timedOut;
  const hasStatus = error instanceof ApiError || error instanceof AppError;
  return (hasStatus && BY_STATUS[error.status]) || EXIT.failed;
}
