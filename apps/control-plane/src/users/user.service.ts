import type {
  BootstrapUserDto,
  CreateUserDto,
  UpdateUserDto,
  UserListQueryDto,
} from '@graph-olap/contracts';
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
import type { Page } from '../database/paging.js';
import { Membership } from './membership.js';
import { DEFAULT_TENANT, MEMBERSHIP_LOCK } from './user.entity.js';
import type { Caller, User } from './user.entity.js';
import { UserRepository } from './user.repository.js';
import type { NewUser } from './user.repository.js';

const PLATFORM: Author = { tenant: DEFAULT_TENANT };

@Injectable()
export class UserService {
  constructor(
    private readonly database: Database,
    private readonly users: UserRepository,
    private readonly membership: Membership,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  get(caller: Caller, username: string): Promise<User> {
    return this.membership.withinReach(caller, () => this.read(username, caller));
  }

  list(caller: Caller, query: UserListQueryDto): Promise<Page<User>> {
    const tenant = this.membership.tenantFor(caller, query.tenant);
    return this.database.asTenant(tenant, async () => {
      const page = await this.users.list(tenant, query);
      // A deleted tenant's disabled users can still be listed.
      if (page.total === 0) await this.membership.requireTenant(tenant);
      return page;
    });
  }

  /** The user of this name, in whichever tenant; if there is none, a new one in the default. */
  ensure(username: string, role: Role): Promise<User> {
    const email = username.includes('@') ? username : '';
    const user = { username, email, display_name: username, role, tenant: DEFAULT_TENANT };
    return this.database.asPlatform(
      async () => (await this.insert(PLATFORM, user)) ?? this.read(username),
    );
  }

  /** Promotes existing users too: the setting is the way back in for a locked-out operator. */
  async ensureOps(usernames: string[]): Promise<void> {
    for (const username of usernames) {
      const user = await this.ensure(username, 'ops');
      if (user.role === 'ops') continue;
      const changes = this.roleChange(PLATFORM, 'ops');
      await this.database.asPlatform(() => this.store(PLATFORM, 'change_role', user, changes));
    }
  }

  bootstrap(request: BootstrapUserDto): Promise<User> {
    return this.database.transaction(async () => {
      await this.database.lock(MEMBERSHIP_LOCK);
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
    const tenant = this.membership.tenantFor(caller, request.tenant);
    return this.inTurn(caller, async () => {
      await this.membership.requireTenant(tenant);
      return this.insertNew(caller, { ...request, role, tenant });
    });
  }

  update(caller: Caller, username: string, request: UpdateUserDto): Promise<User> {
    return this.change(caller, 'update', username, {
      email: request.email ?? undefined,
      display_name: request.display_name ?? undefined,
      is_active: request.is_active ?? undefined,
      tenant: request.tenant ? this.membership.tenantFor(caller, request.tenant) : undefined,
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
    return this.inTurn(caller, async () => {
      const user = await this.read(username, caller);
      requireRole(caller, user.role);
      const { tenant = user.tenant } = changes;
      if (tenant !== user.tenant) await this.membership.prepareMove(user, tenant);
      else if (changes.is_active) await this.membership.requireTenant(tenant);
      await this.store(caller, action, user, changes);
      if (user.role === 'ops' && (await this.users.countActiveOps()) === 0) {
        const message = `${username} is the last active ops user. Give the role to another first.`;
        throw new InvalidStateError(message, 'last_ops_user', 'another_ops_user');
      }
      return this.read(username);
    });
  }

  private inTurn(caller: Caller, work: () => Promise<User>): Promise<User> {
    return this.membership.withinReach(caller, () =>
      this.database.transaction(async () => {
        await this.database.lock(MEMBERSHIP_LOCK);
        return work();
      }),
    );
  }

  private async read(username: string, caller?: Caller): Promise<User> {
    const user = await this.users.find(username);
    const isOutOfReach = caller && caller.role !== 'ops' && caller.tenant !== user?.tenant;
    if (!user || isOutOfReach) throw new NotFoundError('user', username);
    return user;
  }

  private async store(author: Author, action: string, user: User, changes: Partial<User>) {
    await this.users.update(user.username, { ...changes, updated_at: this.clock.now() });
    const { tenant = user.tenant, ...details } = changes;
    const subject = { type: 'user', id: user.username };
    // Each tenant's log tells of its own users, and names no other tenant.
    if (tenant !== user.tenant) {
      await this.audit.record({ ...author, tenant: user.tenant }, 'move', subject);
    }
    await this.audit.record({ ...author, tenant }, action, subject, details);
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
      const { tenant, role } = user;
      if (created) await this.audit.record({ ...author, tenant }, 'create', subject, { role });
      return created;
    });
  }
}
