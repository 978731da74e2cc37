import { API_KEY_PREFIX, AppError, secondsBetween } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { ApiKeyService } from '../api-keys/api-key.service.js';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { LAST_USE_PRECISION_SECONDS } from '../identity/claim.js';
import type { Claim } from '../identity/claim.js';
import { bearerOf, localClaim, proxyClaim } from '../identity/header-claims.js';
import { TokenVerifier } from '../identity/token-verifier.js';
import { Settings } from '../settings.js';
import type { AuthSettings } from './auth-settings.js';
import type { Account, User } from './user.entity.js';
import { UserRepository } from './user.repository.js';
import { UserService } from './user.service.js';

type SignIn = (request: Request, aliases: string[]) => Claim | Promise<Claim>;

/** Reads a user, with whatever else the request needs from the same round trip. */
export type FindAccount<Found extends Account> = (username: string) => Promise<Found | undefined>;

function signInFor(auth: AuthSettings): SignIn {
  if (auth.mode === 'local') return localClaim;
  if (auth.mode === 'proxy') return (request) => proxyClaim(request, auth.proxySecret);
  const tokens = new TokenVerifier(auth.oidc);
  return (request) => tokens.verify(bearerOf(request));
}

@Injectable()
export class Authenticator {
  private readonly signIn: SignIn;

  constructor(
    private readonly database: Database,
    private readonly users: UserRepository,
    private readonly userService: UserService,
    private readonly keys: ApiKeyService,
    private readonly clock: Clock,
    private readonly settings: Settings,
  ) {
    this.signIn = signInFor(settings.auth);
  }

  /** `aliases` are other headers that may name the caller, in local mode only. */
  async identify<Found extends Account>(
    request: Request,
    find: FindAccount<Found>,
    aliases: string[] = [],
  ): Promise<Found & Claim> {
    const claim = await this.claimOf(request, aliases).catch((error) => {
      if (error.status === 401) request.res?.setHeader('WWW-Authenticate', 'Bearer');
      throw error;
    });
    return {
      ...(await this.database.asPlatform(() => this.admit(claim.username, find))),
      ...claim,
    };
  }

  /** A key decides alone, so that a revoked one is not rescued by a header beside it. */
  private async claimOf(request: Request, aliases: string[]): Promise<Claim> {
    const bearer = bearerOf(request);
    if (!bearer?.startsWith(API_KEY_PREFIX)) return this.signIn(request, aliases);
    return this.database.asPlatform(() => this.keys.verify(bearer));
  }

  private async admit<Found extends Account>(
    username: string,
    find: FindAccount<Found>,
  ): Promise<Found> {
    let user = await find(username);
    while (!user) {
      await this.enrol(username);
      user = await find(username);
    }
    if (!user.is_active) {
      throw new AppError('USER_DISABLED', `User ${username} is disabled. An admin can undo that.`);
    }
    const now = this.clock.now();
    const last = user.last_login_at;
    if (!last || secondsBetween(last, now) > LAST_USE_PRECISION_SECONDS) {
      await this.users.update(username, { last_login_at: now });
    }
    return user;
  }

  private enrol(username: string): Promise<User> {
    if (this.settings.unknownUsers === 'create') {
      return this.userService.ensure(username, 'analyst');
    }
    throw new AppError('PERMISSION_DENIED', `There is no user ${username}. An admin can add one.`);
  }
}
