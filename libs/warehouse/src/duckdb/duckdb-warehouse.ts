import fs from 'node:fs/promises';
import { resolve } from 'node:path';
import { Conversions } from '../folder/conversions.js';
import { DEFAULT_SCHEMA, LOCAL_CATALOG } from '../folder/data-file.js';
import { DataFolder } from '../folder/data-folder.js';
import { SqlError, Warehouse } from '../warehouse.js';
import type {
  ExportRequest,
  ExportResult,
  QueryDescription,
  SchemaName,
  TableMetadata,
} from '../warehouse.js';
import { BoundQuery } from './bound-query.js';
import { databaseSchemas, databaseTables, fileTable } from './list-tables.js';
import { Mounts } from './mounts.js';
import type { Session } from './session.js';
import { Sessions } from './sessions.js';
import { sameName } from './sql-text.js';

export interface DuckDbWarehouseOptions {
  dataDir: string;
  /** Holds converted files. Any number of processes may share it. */
  cacheDir: string;
  scratchDir: string;
  /** Kept from queries even if they lie inside the data folder. */
  privateDirs?: string[];
  /** For each query; beyond it, DuckDB spills to the scratch folder. */
  memoryMb?: number;
}

/** A folder of files, queried with DuckDB. */
export class DuckDbWarehouse extends Warehouse {
  private readonly folder: DataFolder;
  private readonly sessions: Sessions;
  private readonly conversions: Conversions;

  constructor({ dataDir, cacheDir, scratchDir, privateDirs, memoryMb }: DuckDbWarehouseOptions) {
    super();
    this.folder = new DataFolder(dataDir, [cacheDir, scratchDir, ...(privateDirs ?? [])]);
    this.sessions = new Sessions(scratchDir, memoryMb);
    this.conversions = new Conversions(cacheDir, this.folder, this.sessions);
  }

  async describe(sql: string): Promise<QueryDescription> {
    const attempt = () =>
      this.sessions.use(async (session) => (await this.bind(session, sql)).description);
    try {
      return await attempt();
    } catch (error) {
      if (error instanceof SqlError) throw error;
      // A file was probably replaced under the query, and nobody else would try again.
      return attempt();
    }
  }

  async exportToParquet({ sql, columns, file, signal }: ExportRequest): Promise<ExportResult> {
    const path = resolve(file);
    try {
      return await this.sessions.use(async (session) => {
        const query = await this.bind(session, sql, [path]);
        return query.writeParquet(columns, path);
      }, signal);
    } catch (error) {
      await fs.rm(path, { force: true });
      throw error;
    }
  }

  rows(sql: string, signal: AbortSignal): Promise<(string | null)[][]> {
    return this.sessions.use(async (session) => (await this.bind(session, sql)).textRows(), signal);
  }

  async listSchemas(): Promise<SchemaName[]> {
    await this.conversions.removeOutdated();
    const { tables, databases } = await this.folder.scan();
    const local = distinct([DEFAULT_SCHEMA, ...tables.map(({ schema }) => schema)], String);
    const schemas = local.map((schema) => ({ catalog: LOCAL_CATALOG, schema }));
    for (const file of distinct(databases, ({ name }) => name)) {
      const names = await this.sessions.use((session) =>
        databaseSchemas(session, this.folder, file),
      );
      schemas.push(...names.map((schema) => ({ catalog: file.name, schema })));
    }
    return schemas;
  }

  listTables({ catalog, schema }: SchemaName): Promise<TableMetadata[]> {
    return this.sessions.use(async (session) => {
      const { tables, databases } = await this.folder.scan();
      if (!sameName(catalog, LOCAL_CATALOG)) {
        const database = databases.find(({ name }) => sameName(name, catalog));
        return database ? databaseTables(session, this.folder, database, schema) : [];
      }
      const files = tables.filter((file) => sameName(file.schema, schema));
      const listed: TableMetadata[] = [];
      for (const file of distinct(files, ({ name }) => name)) {
        listed.push(await fileTable(session, this.folder, this.conversions, file));
      }
      return listed;
    });
  }

  revision(): Promise<string> {
    return this.folder.revision();
  }

  async ping(): Promise<void> {
    await this.folder.root();
    await this.sessions.use((session) => session.run('SELECT 1'));
  }

  async close(): Promise<void> {
    await this.sessions.close();
    await this.conversions.settled();
  }

  private async bind(session: Session, sql: string, outputs?: string[]): Promise<BoundQuery> {
    const mounts = new Mounts(session, this.folder, await this.folder.scan(), this.conversions);
    return BoundQuery.bind(session, mounts, sql, outputs);
  }
}

/** The first item of each name, ignoring case. */
function distinct<T>(items: T[], nameOf: (item: T) => string): T[] {
  const names = items.map((item) => nameOf(item).toLowerCase());
  return items.filter((_, index) => names.indexOf(names[index]) === index);
}
