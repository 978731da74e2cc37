import type { BootstrapUserDto, CreateUserDto, UpdateUserDto } from '@graph-olap/contracts';
import {
  AppError,
  InvalidStateError,
  NotFoundError,
  requireRole,
  ValidationError,
} from '@graph-olap/domain';
import type { Role } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { AuditLog } from '../audit/audit-log.js';
import type { Author } from '../audit/audit-log.js';
import { Clock } from '../clock.js';
import { Database } from '../database/database.js';
import { DEFAULT_TENANT } from './user.entity.js';
import type { Caller, User } from './user.entity.js';
import { UserRepository } from './user.repository.js';
import type { NewUser } from './user.repository.js';

const PLATFORM: Author = { tenant: DEFAULT_TENANT };
const OPS_LOCK = 'ops-users';

@Injectable()
export class UserService {
  constructor(
    private readonly database: Database,
    private readonly users: UserRepository,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  async get({ tenant }: Author, username: string): Promise<User> {
    const user = await this.users.find(username);
    if (user?.tenant !== tenant) throw new NotFoundError('user', username);
    return user;
  }

  /** The user of this name, created with this role if there is none. */
  async ensure(username: string, role: Role): Promise<User> {
    const email = username.includes('@') ? username : '';
    const user = { username, email, display_name: username, role, tenant: DEFAULT_TENANT };
    return (await this.insert(PLATFORM, user)) ?? this.get(PLATFORM, username);
  }

  /** Promotes existing users too: the setting is the way back in for a locked-out operator. */
  async ensureOps(usernames: string[]): Promise<void> {
    for (const username of usernames) {
      const { role } = await this.ensure(username, 'ops');
      if (role === 'ops') continue;
      await this.store(PLATFORM, 'change_role', username, this.roleChange(PLATFORM, 'ops'));
    }
  }

  bootstrap(request: BootstrapUserDto): Promise<User> {
    return this.database.transaction(async () => {
      await this.database.lock(OPS_LOCK);
      if ((await this.users.countActiveOps()) > 0) {
        throw new AppError('ALREADY_EXISTS', 'An ops user already exists, and can create others.', {
          resource_type: 'user',
        });
      }
      return this.insertNew(PLATFORM, { ...request, role: 'ops', tenant: DEFAULT_TENANT });
    });
  }

  create(caller: Caller, request: CreateUserDto): Promise<User> {
    const role = request.role ?? 'analyst';
    requireRole(caller, role);
    return this.insertNew(caller, { ...request, role, tenant: caller.tenant });
  }

  update(caller: Caller, username: string, request: UpdateUserDto): Promise<User> {
    return this.change(caller, 'update', username, {
      email: request.email ?? undefined,
      display_name: request.display_name ?? undefined,
      is_active: request.is_active ?? undefined,
    });
  }

  assignRole(caller: Caller, username: string, role: Role): Promise<User> {
    requireRole(caller, role);
    return this.change(caller, 'change_role', username, this.roleChange(caller, role));
  }

  private roleChange(author: Author, role: Role): Partial<User> {
    return { role, role_changed_at: this.clock.now(), role_changed_by: author.username ?? null };
  }

  private change(caller: Caller, action: string, username: string, changes: Partial<User>) {
    return this.database.transaction(async () => {
      await this.database.lock(OPS_LOCK);
      const user = await this.get(caller, username);
      requireRole(caller, user.role);
      await this.store(caller, action, username, changes);
      if (user.role === 'ops' && (await this.users.countActiveOps()) === 0) {
        const message = `${username} is the last active ops user. Give the role to another first.`;
        throw new InvalidStateError(message, 'last_ops_user', 'another_ops_user');
      }
      return this.get(caller, username);
    });
  }

  private async store(author: Author, action: string, username: string, changes: Partial<User>) {
    await this.users.update(username, { ...changes, updated_at: this.clock.now() });
    await this.audit.record(author, action, { type: 'user', id: username }, changes);
  }

  private async insertNew(author: Author, user: NewUser): Promise<User> {
    if (/^\s|\s$|\p{Cc}/u.test(user.username)) {
      throw new ValidationError(
        'username must fit in a header: no control characters, and no spaces at either end.',
        { field: 'username' },
      );
    }
    const created = await this.insert(author, user);
    if (created) return created;
    throw new AppError('ALREADY_EXISTS', `User ${user.username} already exists.`, {
      resource_type: 'user',
    });
  }

  private insert(author: Author, user: NewUser): Promise<User | undefined> {
    return this.database.transaction(async () => {
      const created = await this.users.insert(user, this.clock.now());
      const subject = { type: 'user', id: user.username };
      if (created) await this.audit.record(author, 'create', subject, { role: user.role });
      return created;
    });
  }
}
