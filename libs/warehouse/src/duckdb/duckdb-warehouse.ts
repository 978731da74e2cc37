import fs from 'node:fs/promises';
import { resolve } from 'node:path';
import { sameName } from '@graph-olap/domain';
import { DEFAULT_SCHEMA, LOCAL_CATALOG } from '../folder/data-file.js';
import { TenantFolders } from '../folder/tenant-folders.js';
import type { FolderSettings } from '../folder/tenant-folders.js';
import { SqlError, Warehouse } from '../warehouse.js';
import type {
  ExportRequest,
  ExportResult,
  QueryDescription,
  SchemaName,
  TableMetadata,
  WarehouseContext,
} from '../warehouse.js';
import { BoundQuery } from './bound-query.js';
import { databaseSchemas, databaseTables, fileTable } from './list-tables.js';
import { Mounts } from './mounts.js';
import type { Session } from './session.js';
import { Sessions } from './sessions.js';

export interface DuckDbWarehouseOptions extends FolderSettings {
  /** For each query; beyond it, DuckDB spills to the scratch folder. */
  memoryMb?: number;
}

/** A folder of files for each tenant, queried with DuckDB. */
export class DuckDbWarehouse extends Warehouse {
  private readonly sessions: Sessions;
  private readonly folders: TenantFolders;

  constructor(options: DuckDbWarehouseOptions) {
    super();
    this.sessions = new Sessions(options.scratchDir, options.memoryMb);
    this.folders = new TenantFolders(options, this.sessions);
  }

  async describe(sql: string, context?: WarehouseContext): Promise<QueryDescription> {
    const attempt = () =>
      this.sessions.use(async (session) => (await this.bind(session, sql, context)).description);
    try {
      return await attempt();
    } catch (error) {
      if (error instanceof SqlError) throw error;
      // A file was probably replaced under the query, and nobody else would try again.
      return attempt();
    }
  }

  async exportToParquet(
    { sql, columns, file, signal }: ExportRequest,
    context?: WarehouseContext,
  ): Promise<ExportResult> {
    const path = resolve(file);
    try {
      return await this.sessions.use(async (session) => {
        const query = await this.bind(session, sql, context, [path]);
        return query.writeParquet(columns, path);
      }, signal);
    } catch (error) {
      await fs.rm(path, { force: true });
      throw error;
    }
  }

  rows(sql: string, signal: AbortSignal, context?: WarehouseContext): Promise<(string | null)[][]> {
    return this.sessions.use(
      async (session) => (await this.bind(session, sql, context)).textRows(),
      signal,
    );
  }

  async listSchemas(context?: WarehouseContext): Promise<SchemaName[]> {
    const { folder, conversions } = await this.folders.of(context);
    await conversions.removeOutdated();
    const { tables, databases } = await folder.scan();
    const local = distinct([DEFAULT_SCHEMA, ...tables.map(({ schema }) => schema)], String);
    const schemas = local.map((schema) => ({ catalog: LOCAL_CATALOG, schema }));
    for (const file of distinct(databases, ({ name }) => name)) {
      const names = await this.sessions.use((session) => databaseSchemas(session, folder, file));
      schemas.push(...names.map((schema) => ({ catalog: file.name, schema })));
    }
    return schemas.filter((name) => folder.allowsSchema(name));
  }

  async listTables(
    { catalog, schema }: SchemaName,
    context?: WarehouseContext,
  ): Promise<TableMetadata[]> {
    const { folder, conversions } = await this.folders.of(context);
    if (!folder.allowsSchema({ catalog, schema })) return [];
    return this.sessions.use(async (session) => {
      const { tables, databases } = await folder.scan();
      if (!sameName(catalog, LOCAL_CATALOG)) {
        const database = databases.find(({ name }) => sameName(name, catalog));
        return database ? databaseTables(session, folder, database, schema) : [];
      }
      const files = tables.filter((file) => sameName(file.schema, schema));
      const listed: TableMetadata[] = [];
      for (const file of distinct(files, ({ name }) => name)) {
        listed.push(await fileTable(session, folder, conversions, file));
      }
      return listed;
    });
  }

  async revision(context?: WarehouseContext): Promise<string> {
    return (await this.folders.of(context)).folder.revision();
  }

  forget(tenant: string): Promise<void> {
    return this.folders.forget(tenant);
  }

  async ping(): Promise<void> {
    await (await this.folders.of()).folder.root();
    await this.sessions.use((session) => session.run('SELECT 1'));
  }

  async close(): Promise<void> {
    await this.sessions.close();
    await this.folders.settled();
  }

  private async bind(
    session: Session,
    sql: string,
    context?: WarehouseContext,
    outputs?: string[],
  ): Promise<BoundQuery> {
    const { folder, conversions } = await this.folders.of(context);
    const mounts = new Mounts(session, folder, await folder.scan(), conversions);
    return BoundQuery.bind(session, mounts, sql, outputs);
  }
}

/** The first item of each name, ignoring case. */
function distinct<T>(items: T[], nameOf: (item: T) => string): T[] {
  const names = items.map((item) => nameOf(item).toLowerCase());
  return items.filter((_, index) => names.indexOf(names[index]) === index);
}
