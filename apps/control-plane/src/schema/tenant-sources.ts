import type { TenantSourceDto } from '@graph-olap/contracts';
import { NotFoundError } from '@graph-olap/domain';
import { tenantContext } from '@graph-olap/warehouse';
import type { WarehouseContext } from '@graph-olap/warehouse';
import { Injectable } from '@nestjs/common';
import type { Tenant } from '../tenants/tenant.entity.js';
import { TenantRepository } from '../tenants/tenant.repository.js';
import type { Caller } from '../users/user.entity.js';

function sourceOf({ name, warehouse_user, data_dir, allowed_schemas }: Tenant): TenantSourceDto {
  return { tenant: name, warehouse_user, data_dir, allowed_schemas };
}

/** What each tenant may read from the warehouse. Never kept, so a change holds at once. */
@Injectable()
export class TenantSources {
  constructor(private readonly tenants: TenantRepository) {}

  async of(name: string): Promise<TenantSourceDto> {
    const tenant = await this.tenants.find(name);
    if (!tenant) throw new NotFoundError('tenant', name);
    return sourceOf(tenant);
  }

  async all(): Promise<TenantSourceDto[]> {
    return (await this.tenants.all()).map(sourceOf);
  }

  async contextOf({ tenant, username, useCaseId }: Caller): Promise<WarehouseContext> {
    return { ...tenantContext(await this.of(tenant)), username, useCaseId };
  }
}
