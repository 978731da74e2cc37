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
import { ServiceClient } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import { ConfigRepository } from '../config/config.repository.js';
import { Settings } from '../settings.js';

const REFRESH_TIMEOUT_MS = 4 * 60_000;

function segment(kind: string, name: string): string {
  // A URL parser would read these as steps through the path, even when they are encoded.
  if (name === '.' || name === '..') throw new NotFoundError(kind, name);
  return `/${kind}s/${encodeURIComponent(name)}`;
}

@Injectable()
export class SchemaCacheClient {
  private readonly client: ServiceClient;

  constructor(
    private readonly config: ConfigRepository,
    settings: Settings,
  ) {
    const credentials = { [SERVICE_KEY_HEADER]: settings.serviceKey };
    this.client = new ServiceClient('schema cache', settings.schemaCacheUrl, credentials);
  }

  catalogs(): Promise<CatalogDto[]> {
    return this.client.call('GET', '/catalogs');
  }

  schemas({ catalog }: CatalogNameDto): Promise<SchemaDto[]> {
    return this.client.call('GET', `${segment('catalog', catalog)}/schemas`);
  }

  tables({ catalog, schema }: SchemaNameDto): Promise<TableDto[]> {
    const path = segment('catalog', catalog) + segment('schema', schema);
    return this.client.call('GET', `${path}/tables`);
  }

  columns({ catalog, schema, table }: TableNameDto): Promise<ColumnDto[]> {
    const path = segment('catalog', catalog) + segment('schema', schema) + segment('table', table);
    return this.client.call('GET', `${path}/columns`);
  }

  search<Found>(kind: 'tables' | 'columns', { q, limit }: SchemaSearchDto): Promise<Found[]> {
    return this.client.call('GET', `/search/${kind}?q=${encodeURIComponent(q)}&limit=${limit}`);
  }

  stats(): Promise<SchemaStatsDto> {
    return this.client.call('GET', '/stats');
  }

  /** Also tells the cache which schemas are allowed. */
  async refresh(signal?: AbortSignal): Promise<void> {
    const { allowed_schemas } = await this.config.read('schemas');
    const options = { body: { allowed_schemas }, timeoutMs: REFRESH_TIMEOUT_MS, signal };
    await this.client.call('POST', '/refresh', options);
  }

  async ping(): Promise<void> {
    await this.client.call('GET', '/ready', { timeoutMs: 3000 });
  }
}
