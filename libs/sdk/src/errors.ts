import type { ErrorBody, Instance, Snapshot } from './contract.js';

export type ErrorCode = ErrorBody['code'];

/** The base of every error that the SDK raises. An aborted call throws its signal's reason. */
export class GraphOlapError extends Error {
  override name = this.constructor.name;
}

/** No answer came, or only part of one. */
export class ConnectionError extends GraphOlapError {
  constructor(
    message: string,
    /** The system's word for it, such as `ECONNREFUSED`. */
    readonly code: string | undefined,
    options?: { cause: unknown },
  ) {
    super(message, options);
  }
}

/** The client stopped waiting. The work may go on at the server. */
export class TimeoutError extends GraphOlapError {}

export class InstanceFailedError extends GraphOlapError {
  constructor(readonly instance: Instance) {
    const reason = instance.error_message ?? `It is ${instance.status}.`;
    super(`Instance ${instance.id} does not run. ${reason}`);
  }
}

export class SnapshotFailedError extends GraphOlapError {
  constructor(readonly snapshot: Snapshot) {
    const reason = snapshot.error_message ?? `It is ${snapshot.status}.`;
    super(`Snapshot ${snapshot.id} was not made. ${reason}`);
  }
}

export interface Refusal {
  status: number;
  message: string;
  /** Absent if something other than Graph OLAP answered, such as a proxy. */
  code?: ErrorCode;
  details?: Record<string, unknown>;
  requestId?: string;
  /** From `Retry-After`. */
  retryAfterMs?: number;
}

/** The server answered, and said no. */
export class ApiError extends GraphOlapError {
  readonly status: number;
  readonly code?: ErrorCode;
  readonly details: Record<string, unknown>;
  readonly requestId?: string;
  readonly retryAfterMs?: number;

  constructor({ message, status, code, details = {}, requestId, retryAfterMs }: Refusal) {
    super(message);
    this.status = status;
    this.code = code;
    this.details = details;
    this.requestId = requestId;
    this.retryAfterMs = retryAfterMs;
  }
}

export class ValidationError extends ApiError {}
/** A fault in the Cypher. `details` has its `line` and `column` where they are known. */
export class QueryError extends ApiError {}
export class AuthenticationError extends ApiError {}
export class PermissionDeniedError extends ApiError {}
export class NotFoundError extends ApiError {}
export class QueryTimeoutError extends ApiError {}
export class AlgorithmTimeoutError extends ApiError {}
export class AlgorithmFailedError extends ApiError {}
export class ConflictError extends ApiError {}
export class InvalidStateError extends ConflictError {}
export class DependencyError extends ConflictError {}
export class ConcurrencyLimitError extends ConflictError {}
export class ResourceLockedError extends ConflictError {}
export class RateLimitError extends ApiError {}
export class WarehouseError extends ApiError {}
export class ServerError extends ApiError {}
export class ServiceUnavailableError extends ServerError {}
