import { CALLER_NAME_HEADER, CALLER_ROLE_HEADER } from '@graph-olap/contracts';
import { AppError, ROLES } from '@graph-olap/domain';
import type { Actor } from '@graph-olap/domain';
import { createParamDecorator } from '@nestjs/common';
import type { CanActivate, ExecutionContext } from '@nestjs/common';
import type { Request } from 'express';

/** A route parameter that holds the user for whom the gateway passed the request on. */
export const Caller = createParamDecorator((_data, context): Actor => {
  const request = context.switchToHttp().getRequest<Request>();
  const name = request.header(CALLER_NAME_HEADER);
  const role = ROLES.find((candidate) => candidate === request.header(CALLER_ROLE_HEADER));
  if (!name || !role) {
    throw new AppError('UNAUTHORIZED', 'The caller is unknown. Use the instance_url.');
  }
  return { username: decodeURIComponent(name), role };
});

/** The gateway adds the token to users' requests too, so the token alone does not keep them out. */
export class ControlPlaneOnly implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    const request = context.switchToHttp().getRequest<Request>();
    if (request.header(CALLER_NAME_HEADER) === undefined) return true;
    throw new AppError('PERMISSION_DENIED', 'This route is for the control plane only.');
  }
}
