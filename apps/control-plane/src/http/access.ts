import type { Role } from '@graph-olap/domain';
import { createParamDecorator, SetMetadata } from '@nestjs/common';
import type { CustomDecorator } from '@nestjs/common';
import type { Response } from 'express';

export const ACCESS = 'graph-olap:access';

/** A user of at least this role, a holder of the service key, the instance's own wrapper, or all. */
export type Access = Role | 'service' | 'wrapper' | 'anyone';

export const Allow = (access: Access): CustomDecorator => SetMetadata(ACCESS, access);

/** A route parameter that holds the user who made the request. */
export const CurrentUser = createParamDecorator((_data, context) => {
  const { locals, req } = context.switchToHttp().getResponse<Response>();
  return locals.caller && { ...locals.caller, useCaseId: req.header('x-use-case-id') || undefined };
});
