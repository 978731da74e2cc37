import type { CreateTenantDto, UpdateTenantDto } from '@graph-olap/contracts';
import { AppError, InvalidStateError, NotFoundError } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import { AuditLog } from '../audit/audit-log.js';
import { Clock } from '../clock.js';
import { ConfigRepository } from '../config/config.repository.js';
import { Database } from '../database/database.js';
import { UNCONFINED_ROLE } from '../database/plain-role.js';
import { DataDirs } from '../schema/data-dirs.js';
import { SchemaCacheClient } from '../schema/schema-cache-client.js';
import { DEFAULT_TENANT, MEMBERSHIP_LOCK } from '../users/user.entity.js';
import type { Caller } from '../users/user.entity.js';
import { describeHoldings } from './holdings.js';
import { RequestLimiter } from './request-limiter.js';
import type { Tenant } from './tenant.entity.js';
import { TenantRepository } from './tenant.repository.js';

/** For ops only: everything here sees all tenants. */
@Injectable()
export class TenantService {
  constructor(
    private readonly database: Database,
    private readonly tenants: TenantRepository,
    private readonly config: ConfigRepository,
    private readonly limiter: RequestLimiter,
    private readonly dataDirs: DataDirs,
    private readonly schemaCache: SchemaCacheClient,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  async list(): Promise<Tenant[]> {
    const tenants = await this.database.asPlatform(() => this.tenants.all());
    return tenants.map((tenant) => this.dataDirs.shown(tenant));
  }

  async get(name: string): Promise<Tenant> {
    const tenant = await this.database.asPlatform(() => this.tenants.find(name));
    if (!tenant) throw new NotFoundError('tenant', name);
    return this.dataDirs.shown(tenant);
  }

  create(caller: Caller, { name, ...settings }: CreateTenantDto): Promise<Tenant> {
    if (!this.database.isConfined) {
      throw new InvalidStateError(UNCONFINED_ROLE, 'bypassing_role', 'plain_role');
    }
    return this.change(name, async () => {
      if (!(await this.tenants.insert(name, this.clock.now()))) throw await this.nameTaken(name);
      return this.store(caller, 'create', name, settings);
    });
  }

  async update(caller: Caller, name: string, settings: UpdateTenantDto): Promise<Tenant> {
    const [before, after] = await this.change(name, async () => [
      await this.get(name),
      await this.store(caller, 'update', name, settings),
    ]);
    if (before.data_dir !== after.data_dir || before.warehouse_user !== after.warehouse_user) {
      await this.forgetSchemas(name);
    }
    return after;
  }

  async delete(caller: Caller, name: string): Promise<void> {
    if (name === DEFAULT_TENANT) {
      const message = 'The default tenant cannot be deleted: new users start there.';
      throw new InvalidStateError(message, 'default_tenant', 'another_tenant');
    }
    await this.change(name, async () => {
      await this.get(name);
      await this.requireEmpty(name);
      await this.tenants.delete(name, this.clock.now());
      await this.audit.record(caller, 'delete', { type: 'tenant', id: name });
    });
    await this.forgetSchemas(name);
  }

  /** Only tidies up: the cache never answers from a copy that was read under other settings. */
  private forgetSchemas(tenant: string): Promise<void> {
    return this.schemaCache
      .forget(tenant)
      .catch((err) => log.warn({ tenant, err }, "a tenant's cached schemas were not removed"));
  }

  private async change<T>(name: string, work: () => Promise<T>): Promise<T> {
    const result = await this.database.asPlatform(() =>
      this.database.transaction(async () => {
        await this.database.lock(MEMBERSHIP_LOCK);
        return work();
      }),
    );
    this.limiter.forget(name);
    return result;
  }

  private async store(caller: Caller, action: string, name: string, request: UpdateTenantDto) {
    const { allowed_schemas: schemas, ...settings } = request;
    await this.dataDirs.prepare(name, settings.data_dir);
    await this.tenants.update(name, { ...settings, updated_at: this.clock.now() });
    if (schemas !== undefined) {
      const value = { allowed_schemas: schemas ?? [] };
      if (name === DEFAULT_TENANT) await this.config.change(caller, 'schemas', () => value);
      else await this.tenants.update(name, value);
    }
    await this.audit.record(caller, action, { type: 'tenant', id: name }, request);
    return this.get(name);
  }

  private async requireEmpty(name: string): Promise<void> {
    const holdings = await this.tenants.holdings(name);
    const remaining = describeHoldings(holdings);
    if (!remaining) return;
    throw new AppError(
      'RESOURCE_HAS_DEPENDENCIES',
      `Cannot delete tenant ${name}: it has ${remaining}. Have one of its admins delete its ` +
        `resources, then disable or move its users (GET /api/users?tenant=${name}).`,
      { resource_type: 'tenant', resource_id: name, ...holdings },
    );
  }

  private async nameTaken(name: string): Promise<AppError> {
    const message = (await this.tenants.find(name))
      ? `Tenant ${name} already exists.`
      : `A deleted tenant's records are kept under the name ${name}. Choose another.`;
    return new AppError('ALREADY_EXISTS', message, { resource_type: 'tenant' });
  }
}
