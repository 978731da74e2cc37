import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { Database } from '../database/database.js';
import type { Claim } from '../identity/claim.js';
import { RequestLimiter } from '../tenants/request-limiter.js';
import { Authenticator } from '../users/authenticator.js';
import type { FindAccount } from '../users/authenticator.js';
import type { Account, Caller } from '../users/user.entity.js';
import { UserRepository } from '../users/user.repository.js';

/** The way in for a user's request, to the API and the gateway alike. */
@Injectable()
export class Admission {
  constructor(
    private readonly database: Database,
    private readonly authenticator: Authenticator,
    private readonly users: UserRepository,
    private readonly limiter: RequestLimiter,
  ) {}

  admit(request: Request): Promise<Caller> {
    return this.admitWith(request, (username) => this.users.find(username));
  }

  async admitWith<Found extends Account>(
    request: Request,
    find: FindAccount<Found>,
    aliases?: string[],
  ): Promise<Found & Claim> {
    // The tenant is not known until the user is.
    const caller = await this.database.asPlatform(() =>
      this.authenticator.identify(request, find, aliases),
    );
    await this.limiter.admit(caller);
    return caller;
  }
}
