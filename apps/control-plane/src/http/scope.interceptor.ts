import { Injectable } from '@nestjs/common';
import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import type { Response } from 'express';
import type { Observable } from 'rxjs';
import { Database } from '../database/database.js';

/** Runs a route in the scope of whoever the guard let in. An open route gets none. */
@Injectable()
export class ScopeInterceptor implements NestInterceptor {
  constructor(private readonly database: Database) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const { caller, isPlatform } = context.switchToHttp().getResponse<Response>().locals;
    // Nest binds the route to the async context in which `handle` is called.
    if (caller) return this.database.asTenant(caller.tenant, () => next.handle());
    return isPlatform ? this.database.asPlatform(() => next.handle()) : next.handle();
  }
}
