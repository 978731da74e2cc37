import fs from 'node:fs/promises';
import { resolve } from 'node:path';
import { isSchemaAllowed, quoteName } from '@graph-olap/domain';
import type { ManifestColumn } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import { Sessions } from '../duckdb/sessions.js';
import { DEFAULT_TENANT, Warehouse } from '../warehouse.js';
import type {
  ExportRequest,
  ExportResult,
  QueryDescription,
  SchemaName,
  TableMetadata,
  UnloadRequest,
  UnloadResult,
  WarehouseContext,
} from '../warehouse.js';
import { Catalogs } from './catalogs.js';
import type { Ask } from './catalogs.js';
import { DescribedQuery } from './described-query.js';
import { TrinoOperations } from './operations.js';
import { TrinoClient } from './protocol/trino-client.js';
import { readValue, sentValue } from './read-value.js';
import type { TrinoSettings } from './settings.js';
import { unload, whyNotUnload } from './unload.js';
import { UserQuery } from './user-query.js';
import { writeParquet } from './write-parquet.js';

/** Each ping is a query in the cluster's history, and probes come every few seconds. */
const PING_HOLDS_MS = 30_000;

/** A Trino or Starburst cluster. */
export class TrinoWarehouse extends Warehouse {
  private readonly client: TrinoClient;
  private readonly catalogs = new Map<string, Catalogs>();
  private readonly sessions: Sessions;
  private readonly operations = new TrinoOperations();
  private answeredAt = -Infinity;

  constructor(
    private readonly settings: TrinoSettings,
    scratchDir: string,
    memoryMb?: number,
  ) {
    super();
    this.client = new TrinoClient(settings);
    this.sessions = new Sessions(scratchDir, memoryMb);
  }

  async describe(sql: string, context?: WarehouseContext): Promise<QueryDescription> {
    const { columns } = await this.operations.within(this.settings.metadataMs, (signal) =>
      DescribedQuery.of(this.client, sql, { signal, context }),
    );
    return { columns, warnings: [] };
  }

  async exportToParquet(request: ExportRequest, context?: WarehouseContext): Promise<ExportResult> {
    const file = resolve(request.file);
    try {
      return await this.sessions.use(async (session) => {
        const options = { signal: session.signal, context, isPatient: true };
        const described = await DescribedQuery.of(this.client, request.sql, options);
        const { query, alias } = described;
        const columns = described.match(request.columns);
        const sent = columns.map(({ reference, source }) => sentValue(reference, source));
        const read = columns.map(
          ({ name, source, type }, index) =>
            `${readValue(`sent.cells[${index + 1}]`, source, type, name)} AS ${quoteName(name)}`,
        );
        const rowCount = await query.within(`SELECT ${sent.join(', ')} FROM`, alias, (sql) => {
          const pages = this.client.pages(sql, { ...options, keepsOrder: query.mayBeOrdered });
          return writeParquet(session, pages, read.join(', '), file);
        });
        return { rowCount, columns: columns.map(manifestColumn) };
      }, request.signal);
    } catch (error) {
      await fs.rm(file, { force: true });
      throw error;
    }
  }

  override async unload(
    { sql, columns: wanted, location, signal: given }: UnloadRequest,
    context?: WarehouseContext,
  ): Promise<UnloadResult | undefined> {
    const name = this.settings.unloadFunction;
    if (!name) return undefined;
    return this.operations.until(given, async (signal) => {
      const options = { signal, context, isPatient: true };
      const described = await DescribedQuery.of(this.client, sql, options);
      const columns = described.match(wanted);
      const reason = whyNotUnload(described, columns);
      if (reason) {
        log.info({ location, reason }, 'streaming a query instead of unloading it');
        return undefined;
      }
      const files = await unload(described, columns, { name, location }, (statement) =>
        this.client.rows(statement, options),
      );
      // No rows may mean no file, and a snapshot needs one for its columns.
      return files.length > 0 ? { files, columns: columns.map(manifestColumn) } : undefined;
    });
  }

  rows(sql: string, given: AbortSignal, context?: WarehouseContext): Promise<(string | null)[][]> {
    return this.operations.until(given, async (signal) => {
      if (context?.allowedSchemas?.length) {
        await DescribedQuery.of(this.client, sql, { signal, context });
      }
      const query = new UserQuery(sql);
      return query.within('SELECT * FROM', '', (statement) =>
        this.client.rows(statement, { signal, context, keepsOrder: query.mayBeOrdered }),
      );
    });
  }

  async listSchemas(context?: WarehouseContext): Promise<SchemaName[]> {
    const asker = this.client.userFor(context);
    const names = await this.catalogsOf(context).listSchemas(this.asker(context), asker);
    return names.filter((name) => isSchemaAllowed(name, context?.allowedSchemas ?? []));
  }

  async listTables(schema: SchemaName, context?: WarehouseContext): Promise<TableMetadata[]> {
    if (!isSchemaAllowed(schema, context?.allowedSchemas ?? [])) return [];
    return this.catalogsOf(context).listTables(this.asker(context), schema);
  }

  async forget(tenant: string): Promise<void> {
    this.catalogs.delete(tenant);
  }

  async revision(): Promise<undefined> {
    return undefined;
  }

  /** A query, since only that shows that the credentials are taken. */
  async ping(): Promise<void> {
    if (performance.now() - this.answeredAt < PING_HOLDS_MS) return;
    await this.asker()('SELECT 1');
    this.answeredAt = performance.now();
  }

  async close(): Promise<void> {
    await Promise.all([this.operations.close(), this.sessions.close()]);
  }

  private catalogsOf(context?: WarehouseContext): Catalogs {
    const tenant = context?.tenant ?? DEFAULT_TENANT;
    const catalogs = this.catalogs.get(tenant) ?? new Catalogs(this.settings.metadataMs);
    this.catalogs.set(tenant, catalogs);
    return catalogs;
  }

  private asker(context?: WarehouseContext): Ask {
    return (sql) =>
      this.operations.within(this.settings.metadataMs, (signal) =>
        this.client.rows(sql, { signal, context }),
      );
  }
}

function manifestColumn({ name, type }: ManifestColumn): ManifestColumn {
  return { name, type };
}
