import { AppError, requireRole, ValidationError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { describeHoldings } from '../tenants/holdings.js';
import { TenantRepository } from '../tenants/tenant.repository.js';
import type { Caller, User } from './user.entity.js';
import { UserRepository } from './user.repository.js';

/** Whose users a caller can reach, and which tenant a user can join. */
@Injectable()
export class Membership {
  constructor(
    private readonly database: Database,
    private readonly users: UserRepository,
    private readonly tenants: TenantRepository,
  ) {}

  /** Ops reach every tenant's users. */
  withinReach<T>({ role, tenant }: Caller, work: () => T): T {
    return role === 'ops' ? this.database.asPlatform(work) : this.database.asTenant(tenant, work);
  }

  /** The refusal is the same whether or not the other tenant exists. */
  tenantFor(caller: Caller, named?: string | null): string {
    const tenant = named ?? caller.tenant;
    if (tenant !== caller.tenant) requireRole(caller, 'ops');
    return tenant;
  }

  async requireTenant(name: string): Promise<void> {
    if (await this.tenants.find(name)) return;
    throw new ValidationError(`there is no tenant ${name}. GET /api/tenants lists them.`, {
      field: 'tenant',
    });
  }

  /** Resources never change tenant, so their owner cannot either. */
  async prepareMove({ username }: User, tenant: string): Promise<void> {
    await this.requireTenant(tenant);
    const holdings = await this.users.holdings(username);
    const owned = describeHoldings(holdings);
    if (owned) {
      throw new AppError(
        'RESOURCE_HAS_DEPENDENCIES',
        `Cannot move ${username}, who owns ${owned}. Delete those first.`,
        { resource_type: 'user', resource_id: username, ...holdings },
      );
    }
    await this.users.moveKeys(username, tenant);
  }
}
