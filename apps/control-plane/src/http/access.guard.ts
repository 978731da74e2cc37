import { INSTANCE_TOKEN_HEADER, SERVICE_KEY_HEADER } from '@graph-olap/contracts';
import { requireRole } from '@graph-olap/domain';
import { isOpenRoute, requireSecret } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import type { CanActivate, ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Request, Response } from 'express';
import { InstanceTokens } from '../instances/instance-tokens.js';
import { Settings } from '../settings.js';
import { ACCESS } from './access.js';
import type { Access } from './access.js';
import { Admission } from './admission.js';

@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly admission: Admission,
    private readonly tokens: InstanceTokens,
    private readonly settings: Settings,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.switchToHttp().getRequest<Request>();
    const targets = [context.getHandler(), context.getClass()];
    // A route that forgot to say is closed to all but ops.
    const access = this.reflector.getAllAndOverride<Access | undefined>(ACCESS, targets) ?? 'ops';
    if (access === 'anyone' || isOpenRoute(context)) return true;

    const { locals } = context.switchToHttp().getResponse<Response>();
    if (access === 'service') {
      requireSecret(request, SERVICE_KEY_HEADER, this.settings.serviceKey);
      locals.isPlatform = true;
    } else if (access === 'wrapper') {
      requireSecret(request, INSTANCE_TOKEN_HEADER, this.tokens.of(Number(request.params.id)));
      locals.isPlatform = true;
    } else {
      const caller = await this.admission.admit(request);
      requireRole(caller, access);
      locals.caller = caller;
    }
    return true;
  }
}
