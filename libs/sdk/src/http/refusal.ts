import type { IncomingHttpHeaders } from 'node:http';
import type { ErrorResponse } from '../contract.js';
import * as errors from '../errors.js';

type ErrorClass = typeof errors.ApiError;

const BY_CODE: Partial<Record<errors.ErrorCode, ErrorClass>> = {
  RYUGRAPH_ERROR: errors.QueryError,
  QUERY_TIMEOUT: errors.QueryTimeoutError,
  ALGORITHM_TIMEOUT: errors.AlgorithmTimeoutError,
  ALGORITHM_FAILED: errors.AlgorithmFailedError,
  INVALID_STATE: errors.InvalidStateError,
  RESOURCE_HAS_DEPENDENCIES: errors.DependencyError,
  CONCURRENCY_LIMIT_EXCEEDED: errors.ConcurrencyLimitError,
  RESOURCE_LOCKED: errors.ResourceLockedError,
  STARBURST_ERROR: errors.WarehouseError,
  VALIDATION_FAILED: errors.ValidationError,
};

const BY_STATUS: Record<number, ErrorClass> = {
  401: errors.AuthenticationError,
  403: errors.PermissionDeniedError,
  404: errors.NotFoundError,
  409: errors.ConflictError,
  429: errors.RateLimitError,
  503: errors.ServiceUnavailableError,
};

/** The header holds seconds or a date. */
function retryAfterMsOf(header = ''): number | undefined {
  const ms = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(ms) ? undefined : Math.max(ms, 0);
}

export function refusalOf(
  url: string,
  status: number,
  headers: IncomingHttpHeaders,
  body: unknown,
): errors.ApiError {
  const { error, meta } = (body ?? {}) as Partial<ErrorResponse>;
  const fallback = status >= 500 ? errors.ServerError : errors.ApiError;
  const Refused = (error && BY_CODE[error.code]) ?? BY_STATUS[status] ?? fallback;
  const moved = headers.location ? `, pointing to ${headers.location}` : '';
  return new Refused({
    status,
    message:
      error?.message ?? `${url} answered with HTTP ${status}${moved}, not as Graph OLAP does.`,
    code: error?.code,
    details: error?.details,
    requestId: meta?.request_id,
    retryAfterMs: retryAfterMsOf(headers['retry-after']),
  });
}
