import { randomUUID } from 'node:crypto';
import { REQUEST_ID_HEADER } from '@graph-olap/contracts';
import { createParamDecorator } from '@nestjs/common';
import type { NextFunction, Request, Response } from 'express';

export function assignRequestId(request: Request, response: Response, next: NextFunction): void {
  const given = request.header(REQUEST_ID_HEADER);
  const isUsable = given !== undefined && /^[\x20-\x7e]{1,200}$/.test(given);
  response.setHeader('X-Request-ID', isUsable ? given : randomUUID());
  next();
}

export function requestIdOf(response: Response): string {
  return String(response.getHeader(REQUEST_ID_HEADER));
}

/** Aborts when the client goes away, so that a long wait or query can stop. */
export function disconnectSignal(response: Response): AbortSignal {
  if (response.destroyed) return AbortSignal.abort();
  const controller = new AbortController();
  response.once('close', () => {
    if (!response.writableFinished) controller.abort();
  });
  return controller.signal;
}

/** A route parameter that holds the request's `disconnectSignal`. */
export const Disconnected = createParamDecorator((_data, context) =>
  disconnectSignal(context.switchToHttp().getResponse<Response>()),
);
