import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { DuckDBInstance } from '@duckdb/node-api';
import { formatGraphType } from '@graph-olap/domain';
import { TemporaryFolder } from '@graph-olap/testing';
import { DuckDbWarehouse } from '../duckdb/duckdb-warehouse.js';
import { quotePath } from '../duckdb/sql-text.js';
import { SqlError } from '../warehouse.js';
import type { Warehouse, WarehouseContext } from '../warehouse.js';

export interface Exported {
  types: Record<string, string>;
  /** Values as JSON, with 64-bit integers, dates and timestamps as text. */
  rows: unknown[][];
  warnings: string[];
  file: string;
}

/** Runs SQL in a plain DuckDB, apart from the code under test. */
export async function plainDuckDb(sql: string, database = ':memory:'): Promise<unknown[][]> {
  const instance = await DuckDBInstance.create(database, { autoinstall_known_extensions: 'false' });
  const connection = await instance.connect();
  try {
    return (await connection.runAndReadAll(sql)).getRowsJson();
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}

/** Exports a query's columns under the declared types, or else the inferred ones. */
export async function exportQuery(
  warehouse: Warehouse,
  folder: string,
  sql: string,
  declared: Record<string, string> = {},
  context?: WarehouseContext,
): Promise<Exported> {
  const { columns, warnings } = await warehouse.describe(sql, context);
  const file = join(folder, `${randomUUID()}.parquet`);
  const result = await warehouse.exportToParquet(
    {
      sql,
      columns: columns.map(({ name, graphType = { kind: 'STRING' } }) => ({
        name,
        type: Object.hasOwn(declared, name) ? declared[name] : formatGraphType(graphType),
      })),
      file,
      signal: new AbortController().signal,
    },
    context,
  );
  const types = result.columns.map(({ name, type }) => [name, formatGraphType(type)]);
  const rows = await plainDuckDb(
    `FROM read_parquet(${quotePath(file)}, hive_partitioning = false)`,
  );
  return { types: Object.fromEntries(types), rows, warnings, file };
}

export async function refusal(call: Promise<unknown>): Promise<SqlError> {
  const outcome = await call.catch((error) => error);
  if (outcome instanceof SqlError) return outcome;
  throw new Error(`Expected a SqlError, but got ${inspect(outcome)}`);
}

/** A warehouse over a data folder of its own, whose path is as awkward as a user's may be. */
export class TestWarehouse {
  readonly root = new TemporaryFolder();
  readonly dataName = 'year=2024/data [1], *ü';
  readonly options = {
    dataDir: this.root.folder(this.dataName),
    home: join(this.root.path, 'home [2]'),
    cacheDir: join(this.root.path, 'home [2]/cache'),
    scratchDir: join(this.root.path, 'home [2]/scratch'),
  };
  readonly warehouse = new DuckDbWarehouse(this.options);
  private tables = 0;

  write(name: string, content: string | Uint8Array): string {
    return this.root.write(join(this.dataName, name), content);
  }

  export(sql: string, declared?: Record<string, string>): Promise<Exported> {
    return exportQuery(this.warehouse, this.root.folder('out [3]'), sql, declared);
  }

  /** Saves a file, with options if given, and exports its table. */
  read(content: string | Uint8Array, extension = 'csv', options?: object): Promise<Exported> {
    const name = `t${++this.tables}`;
    this.write(`${name}.${extension}`, content);
    if (options) this.write(`${name}.${extension}.options.json`, JSON.stringify(options));
    return this.export(`FROM ${name}`);
  }

  async remove(): Promise<void> {
    await this.warehouse.close();
    this.root.remove();
  }
}
