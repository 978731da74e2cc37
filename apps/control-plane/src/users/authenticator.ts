import { isUtf8 } from 'node:buffer';
import { AppError, secondsBetween } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Clock } from '../clock.js';
import type { Caller } from './user.entity.js';
import { UserRepository } from './user.repository.js';
import { UserService } from './user.service.js';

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
  ) {}

  async identify(usernameHeader: string | undefined): Promise<Caller> {
    const username = decodeHeader(usernameHeader ?? '');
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
}
