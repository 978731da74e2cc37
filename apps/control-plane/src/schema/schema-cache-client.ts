import { SERVICE_KEY_HEADER } from '@graph-olap/contracts';
import type {
  CatalogDto,
  CatalogNameDto,
  ColumnDto,
  SchemaDto,
  SchemaNameDto,
  SchemaSearchDto,
  SchemaStatsDto,
  TableDto,
  TableNameDto,
} from '@graph-olap/contracts';
import { NotFoundError } from '@graph-olap/domain';
import { log, ServiceClient } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import { Settings } from '../settings.js';
import { DEFAULT_TENANT } from '../users/user.entity.js';
import type { Caller } from '../users/user.entity.js';
import { TenantSources } from './tenant-sources.js';

const REFRESH_TIMEOUT_MS = 4 * 60_000;
const FORGET_TIMEOUT_MS = 5000;

function segment(kind: string, name: string): string {
  // A URL parser would read these as steps through the path, even when they are encoded.
  if (name === '.' || name === '..') throw new NotFoundError(kind, name);
  return `/${kind}s/${encodeURIComponent(name)}`;
}

@Injectable()
export class SchemaCacheClient {
  private readonly client: ServiceClient;

  constructor(
    private readonly sources: TenantSources,
    settings: Settings,
  ) {
    const credentials = { [SERVICE_KEY_HEADER]: settings.serviceKey };
    this.client = new ServiceClient('schema cache', settings.schemaCacheUrl, credentials);
  }

  catalogs(caller: Caller): Promise<CatalogDto[]> {
    return this.read(caller, '/catalogs');
  }

  schemas(caller: Caller, { catalog }: CatalogNameDto): Promise<SchemaDto[]> {
    return this.read(caller, `${segment('catalog', catalog)}/schemas`);
  }

  tables(caller: Caller, { catalog, schema }: SchemaNameDto): Promise<TableDto[]> {
    const path = segment('catalog', catalog) + segment('schema', schema);
    return this.read(caller, `${path}/tables`);
  }

  columns(caller: Caller, { catalog, schema, table }: TableNameDto): Promise<ColumnDto[]> {
    const path = segment('catalog', catalog) + segment('schema', schema) + segment('table', table);
    return this.read(caller, `${path}/columns`);
  }

  search<Found>(
    caller: Caller,
    kind: 'tables' | 'columns',
    { q, limit }: SchemaSearchDto,
  ): Promise<Found[]> {
    return this.read(caller, `/search/${kind}?q=${encodeURIComponent(q)}&limit=${limit}`);
  }

  stats(caller: Caller): Promise<SchemaStatsDto> {
    return this.read(caller, '/stats');
  }

  async refreshTenant(tenant: string, signal?: AbortSignal): Promise<void> {
    const options = { body: await this.sources.of(tenant), timeoutMs: REFRESH_TIMEOUT_MS, signal };
    await this.client.call('POST', '/refresh', options);
  }

  /**
   * Every tenant, side by side. Only the default one can fail this: the cache itself retries a
   * tenant that it cannot read, whereas a failed job would have all of them read again.
   */
  async refresh(signal?: AbortSignal): Promise<void> {
    const tenants = (await this.sources.all()).map(({ tenant }) => tenant);
    await this.client.call('PUT', '/tenants', { body: { tenants }, signal });
    await Promise.all(
      tenants.map((tenant) =>
        this.refreshTenant(tenant, signal).catch((err) => {
          if (tenant === DEFAULT_TENANT) throw err;
          log.warn({ tenant, err }, "a tenant's schemas cannot be read");
        }),
      ),
    );
  }

  async forget(tenant: string): Promise<void> {
    await this.client.call('DELETE', segment('tenant', tenant), { timeoutMs: FORGET_TIMEOUT_MS });
  }

  async ping(): Promise<void> {
    await this.client.call('GET', '/ready', { timeoutMs: 3000 });
  }

  private async read<T>({ tenant }: Caller, path: string): Promise<T> {
    return this.client.call('POST', path, { body: await this.sources.of(tenant) });
  }
}
