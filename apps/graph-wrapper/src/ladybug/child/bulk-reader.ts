// The binding makes an object of every row, which is too slow for millions of them. So whole
// columns leave the engine as Parquet, and DuckDB reads them back.
import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import type { DuckDBConnection, DuckDBVector } from '@duckdb/node-api';
import { quoteText } from '../../cypher/text.js';
import { sqlText } from '../../duckdb/sql.js';
import { STAGING } from './database.js';
import type { Database } from './database.js';

export class BulkReader {
  private readonly files: string[] = [];

  private constructor(
    private readonly database: Database,
    private readonly duckDb: DuckDBConnection,
  ) {}

  static async use<T>(database: Database, work: (reader: BulkReader) => Promise<T>): Promise<T> {
    const { DuckDBInstance } = await import('@duckdb/node-api');
    const instance = await DuckDBInstance.create(':memory:', {
      autoinstall_known_extensions: 'false',
      autoload_known_extensions: 'false',
      threads: String(database.threads),
      temp_directory: `${STAGING}/${randomUUID()}`,
    });
    const reader = new BulkReader(database, await instance.connect());
    try {
      return await work(reader);
    } finally {
      reader.duckDb.closeSync();
      instance.closeSync();
      await Promise.all(reader.files.map((file) => rm(file, { force: true })));
    }
  }

  /** Runs Cypher, and returns the SQL that names its result. */
  async export(cypher: string): Promise<string> {
    const file = `${STAGING}/${randomUUID()}.parquet`;
    this.files.push(file);
    const copy = `COPY (${cypher}) TO ${quoteText(file)}`;
    await this.database.use((session) => session.rows(copy), this.database.threadsBesideQueries);
    return `read_parquet(${sqlText(file)})`;
  }

  /** Stores each row of `SELECT place, value` at its place. */
  async scatter<T>(sql: string, target: Record<number, T>): Promise<void> {
    const result = await this.duckDb.stream(`SELECT place::UINTEGER, value FROM (${sql})`);
    for await (const chunk of result) {
      const { rowCount } = chunk;
      const places = chunk.getColumnVector(0) as DuckDBVector<number>;
      const values = chunk.getColumnVector(1);
      for (let row = 0; row < rowCount; row++) {
        const value = values.getItem(row);
        if (value !== null) target[places.getItem(row) as number] = value as T;
      }
    }
  }

  async run(sql: string): Promise<void> {
    await this.duckDb.run(sql);
  }
}
