import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { Database } from '../database/database.js';
import { RequestLimiter } from '../tenants/request-limiter.js';
import { Authenticator } from '../users/authenticator.js';
import type { Caller } from '../users/user.entity.js';

/** The way in for a user's request, to the API and the gateway alike. */
@Injectable()
export class Admission {
  constructor(
    private readonly database: Database,
    private readonly authenticator: Authenticator,
    private readonly limiter: RequestLimiter,
  ) {}

  async admit(request: Request, aliases?: string[]): Promise<Caller> {
    // The tenant is not known until the user is.
    const caller = await this.database.asPlatform(() =>
      this.authenticator.identify(request, aliases),
    );
    await this.limiter.admit(caller);
    return caller;
  }
}
