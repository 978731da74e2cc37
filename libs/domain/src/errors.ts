/** Every error code of the API, with the HTTP status it travels under. */
export const ERROR_STATUS = {
  VALIDATION_FAILED: 400,
  RYUGRAPH_ERROR: 400,
  UNAUTHORIZED: 401,
  PERMISSION_DENIED: 403,
  USER_DISABLED: 403,
  RESOURCE_NOT_FOUND: 404,
  MAPPING_VERSION_NOT_FOUND: 404,
  ALGORITHM_NOT_FOUND: 404,
  QUERY_TIMEOUT: 408,
  ALGORITHM_TIMEOUT: 408,
  ALREADY_EXISTS: 409,
  INVALID_STATE: 409,
  RESOURCE_HAS_DEPENDENCIES: 409,
  CONCURRENCY_LIMIT_EXCEEDED: 409,
  RESOURCE_LOCKED: 409,
  RATE_LIMIT_EXCEEDED: 429,
  ALGORITHM_FAILED: 500,
  STARBURST_ERROR: 500,
  INTERNAL_ERROR: 500,
  SERVICE_UNAVAILABLE: 503,
} as const;

export type ErrorCode = keyof typeof ERROR_STATUS;
export type ErrorDetails = Record<string, unknown>;

/** A failure whose message is written for the user. Anything else is reported as internal. */
export class AppError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: ErrorDetails = {},
    readonly status: number = ERROR_STATUS[code],
  ) {
    super(message);
  }
}

/** Clients search for the word "validation" in the message. */
export class ValidationError extends AppError {
  constructor(problem: string, details: ErrorDetails = {}, status?: number) {
    super('VALIDATION_FAILED', `Validation failed: ${problem}`, details, status);
  }
}

/** Clients search for the words "not found" in the message. */
export class NotFoundError extends AppError {
  constructor(resourceType: string, resourceId: number | string) {
    super('RESOURCE_NOT_FOUND', `${capitalised(resourceType)} ${resourceId} not found.`, {
      resource_type: resourceType,
      resource_id: resourceId,
    });
  }
}

export class InvalidStateError extends AppError {
  constructor(message: string, currentState: string, requiredState: string) {
    super('INVALID_STATE', message, { current_state: currentState, required_state: requiredState });
  }
}

export class DependentsError extends AppError {
  constructor(resourceType: string, resourceId: number, dependentType: string, count: number) {
    const dependents = `${count} ${dependentType}${count === 1 ? '' : 's'}`;
    super(
      'RESOURCE_HAS_DEPENDENCIES',
      `Cannot delete ${resourceType} ${resourceId}: it has ${dependents}. Delete those first.`,
      {
        resource_type: resourceType,
        resource_id: resourceId,
        dependent_type: dependentType,
        dependent_count: count,
      },
    );
  }
}

export class UnavailableError extends AppError {
  constructor(message: string, details: ErrorDetails = {}) {
    super('SERVICE_UNAVAILABLE', message, details);
  }
}

export function messageOf(error: unknown): string {
  const hasMessage = typeof error === 'object' && error !== null && 'message' in error;
  return String(hasMessage ? error.message : error);
}

function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
