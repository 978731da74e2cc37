import type { ErrorResponseDto } from '@graph-olap/contracts';
import { AppError, messageOf, ValidationError } from '@graph-olap/domain';
import { Catch, HttpException } from '@nestjs/common';
import type { ArgumentsHost, ExceptionFilter } from '@nestjs/common';
import type { Response } from 'express';
import { log } from './logger.js';
import { requestIdOf } from './request-context.js';

/** Turns a library's error into one for the user, or leaves it by returning undefined. */
export type ErrorTranslator = (error: unknown) => AppError | undefined;

/** Nest and Express mark the faults of a request with a 4xx status. */
function fromFramework(error: unknown, response: Response): AppError | undefined {
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { status?: number })?.status;
  if (status === 404) {
    const { method, path } = response.req;
    return new AppError('RESOURCE_NOT_FOUND', `Route ${method} ${path} not found.`, {
      resource_type: 'route',
      resource_id: path,
    });
  }
  const isClientFault = typeof status === 'number' && status >= 400 && status < 500;
  return isClientFault ? new ValidationError(messageOf(error)) : undefined;
}

function internalError(error: unknown, requestId: string): AppError {
  log.error({ err: error, request_id: requestId }, 'unexpected error');
  return new AppError(
    'INTERNAL_ERROR',
    `Something went wrong on the server. Its log has the cause, under request id ${requestId}.`,
  );
}

/** The one place where a failure becomes an HTTP answer. */
export function sendError(response: Response, error: unknown, translate?: ErrorTranslator): void {
  const requestId = requestIdOf(response);
  const { code, message, details, status } =
    error instanceof AppError
      ? error
      : (translate?.(error) ?? fromFramework(error, response) ?? internalError(error, requestId));
  if (response.headersSent) {
    // Cutting the connection is the only way left to say that the answer is incomplete.
    response.destroy();
    return;
  }
  const body: ErrorResponseDto = {
    error: { code, message, details },
    meta: { request_id: requestId },
  };
  const wait = details.retry_after_seconds;
  if (typeof wait === 'number') response.setHeader('Retry-After', wait);
  response.status(status).type('application/json').json(body);
}

@Catch()
export class ErrorFilter implements ExceptionFilter {
  constructor(private readonly translate?: ErrorTranslator) {}

  catch(error: unknown, host: ArgumentsHost): void {
    sendError(host.switchToHttp().getResponse<Response>(), error, this.translate);
  }
}
