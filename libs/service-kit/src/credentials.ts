import { createHash, timingSafeEqual } from 'node:crypto';
import { AppError } from '@graph-olap/domain';
import { SetMetadata } from '@nestjs/common';
import type { CanActivate, ExecutionContext } from '@nestjs/common';
import type { Request } from 'express';

const OPEN_ROUTE = 'graph-olap:open-route';

/** Marks a route that needs no credential, such as a health check. */
export const OpenRoute = (): MethodDecorator => SetMetadata(OPEN_ROUTE, true);

export function isOpenRoute(context: ExecutionContext): boolean {
  return Reflect.getMetadata(OPEN_ROUTE, context.getHandler()) === true;
}

/** Throws 401 unless the header holds the secret. Takes the same time wherever they differ. */
export function requireSecret(request: Request, header: string, secret: string): void {
  const digest = (text: string) => createHash('sha256').update(text).digest();
  if (!timingSafeEqual(digest(request.header(header) ?? ''), digest(secret))) {
    throw new AppError('UNAUTHORIZED', `This route needs a valid ${header} header.`);
  }
}

/** A global guard for a service that answers only those who hold one secret. */
export class SecretGuard implements CanActivate {
  constructor(
    private readonly header: string,
    private readonly secret: string,
  ) {}

  canActivate(context: ExecutionContext): boolean {
    if (!isOpenRoute(context)) {
      requireSecret(context.switchToHttp().getRequest<Request>(), this.header, this.secret);
    }
    return true;
  }
}
