import type { TenantSourceDto } from '@graph-olap/contracts';
import type { ObjectStore } from '@graph-olap/storage';
import { DEFAULT_TENANT, tenantContext } from '@graph-olap/warehouse';
import type { Warehouse } from '@graph-olap/warehouse';
import { SchemaService } from './schema.service.js';
import { copyPrefix, isSameIdentity, StoredCopyRepository } from './stored-copy.repository.js';
import type { Identity } from './stored-copy.repository.js';

interface Opened {
  identity: Identity;
  service: Promise<SchemaService>;
}

/** A cache for each tenant. They share no copy, queue or timer, so none waits for another. */
export class TenantCaches {
  private readonly opened = new Map<string, Opened>();

  constructor(
    private readonly warehouse: Warehouse,
    private readonly store: ObjectStore,
    private readonly patienceMs: number,
  ) {}

  /** Every call brings the tenant's settings, so a change that was never announced holds too. */
  async of(source: TenantSourceDto): Promise<SchemaService> {
    const { allowedSchemas = [], ...identity } = tenantContext(source);
    const service = await this.open(identity);
    await service.allow(allowedSchemas);
    return service;
  }

  /** Spares the first user of a plain installation the wait. */
  async warmUp(): Promise<void> {
    const identity = { tenant: DEFAULT_TENANT };
    if (await new StoredCopyRepository(this.store, identity).isAnothers()) return;
    (await this.open(identity)).refreshInBackground();
  }

  async forget(tenant: string): Promise<void> {
    const opened = this.opened.get(tenant);
    this.opened.delete(tenant);
    await (await opened?.service)?.close();
    await this.store.deletePrefix(copyPrefix(tenant));
    await this.warehouse.forget(tenant);
  }

  async keepOnly(tenants: string[]): Promise<void> {
    const others = [...this.opened.keys()].filter((tenant) => !tenants.includes(tenant));
    await Promise.all(others.map((tenant) => this.forget(tenant)));
  }

  async close(): Promise<void> {
    await Promise.all(
      [...this.opened.values()].map(async ({ service }) => (await service).close()),
    );
  }

  private open(identity: Identity): Promise<SchemaService> {
    const known = this.opened.get(identity.tenant);
    if (known && isSameIdentity(known.identity, identity)) return known.service;
    const service = this.replace(known, identity);
    this.opened.set(identity.tenant, { identity, service });
    return service;
  }

  private async replace(former: Opened | undefined, identity: Identity): Promise<SchemaService> {
    // Its last save must not land on top of its successor's.
    await (await former?.service)?.close();
    const storedCopy = new StoredCopyRepository(this.store, identity);
    const service = new SchemaService(this.warehouse, identity, storedCopy, this.patienceMs);
    await service.restore();
    return service;
  }
}
