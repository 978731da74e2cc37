import { isUtf8 } from 'node:buffer';
import { AppError, secondsBetween } from '@graph-olap/domain';
import { requireSecret } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { Clock } from '../clock.js';
import { Settings } from '../settings.js';
import type { Caller } from './user.entity.js';
import { UserRepository } from './user.repository.js';
import { UserService } from './user.service.js';

const USERNAME_HEADER = 'x-username';
const PROXY_SECRET_HEADER = 'x-proxy-secret';

/** `last_login_at` is this coarse, so that a read does not cost a write. */
const LOGIN_PRECISION_SECONDS = 60;

/** Node reads header bytes as Latin-1, while most clients send UTF-8. */
function decodeHeader(value: string): string {
  const bytes = Buffer.from(value, 'latin1');
  return isUtf8(bytes) ? bytes.toString('utf8') : value;
}

@Injectable()
export class Authenticator {
  constructor(
    private readonly users: UserRepository,
    private readonly userService: UserService,
    private readonly clock: Clock,
    private readonly settings: Settings,
  ) {}

  /** `aliases` are other headers that may name the caller, in local mode only. */
  async identify(request: Request, aliases: string[] = []): Promise<Caller> {
    const username = decodeHeader(this.claimedName(request, aliases) ?? '');
    if (username === '' || [...username].length > 255) {
      throw new AppError(
        'UNAUTHORIZED',
        'Say who you are in the X-Username header, in 1 to 255 characters.',
      );
    }
    const user =
      (await this.users.find(username)) ?? (await this.userService.ensure(username, 'analyst'));
    if (!user.is_active) {
      throw new AppError('USER_DISABLED', `User ${username} is disabled. An admin can undo that.`);
    }
    const now = this.clock.now();
    if (!user.last_login_at || secondsBetween(user.last_login_at, now) > LOGIN_PRECISION_SECONDS) {
      await this.users.update(username, { last_login_at: now });
    }
    return user;
  }

  private claimedName(request: Request, aliases: string[]): string | undefined {
    const { proxySecret } = this.settings;
    if (proxySecret === undefined) {
      return [USERNAME_HEADER, ...aliases].map((name) => request.header(name)).find(Boolean);
    }
    // A proxy vouches for the one header that it sets, and passes others on as the client sent them.
    requireSecret(request, PROXY_SECRET_HEADER, proxySecret);
    const [name, ...others] = request.headersDistinct[USERNAME_HEADER] ?? [];
    if (others.length === 0) return name;
    throw new AppError(
      'UNAUTHORIZED',
      "X-Username came more than once. The proxy must replace the client's header, not add to it.",
    );
  }
}
