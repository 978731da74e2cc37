import type { DuckDBConnection, DuckDBType } from '@duckdb/node-api';
import { DuckDbError } from './duckdb-error.js';
import { escapeGlob, textList } from './sql-text.js';

export interface ResultColumn {
  name: string;
  type: DuckDBType;
}

/** One private DuckDB database. Statements that fail throw `DuckDbError`. */
export class Session {
  /** @param folder For the session's own files; removed with it. */
  constructor(
    private readonly connection: DuckDBConnection,
    readonly folder: string,
    readonly signal: AbortSignal,
  ) {}

  /** Returns the number of rows written. */
  async run(sql: string): Promise<number> {
    const result = await this.call(() => this.connection.run(sql));
    return result.rowsChanged;
  }

  async rows<Row>(sql: string, values?: string[]): Promise<Row[]> {
    const reader = await this.call(() => this.connection.runAndReadAll(sql, values));
    return reader.getRowsJS() as Row[];
  }

  /** Binds a query without running it. */
  async columnsOf(sql: string): Promise<ResultColumn[]> {
    const statement = await this.call(() => this.connection.prepare(sql));
    try {
      return Array.from({ length: statement.columnCount }, (_, index) => ({
        name: statement.columnName(index),
        type: statement.columnType(index),
      }));
    } finally {
      statement.destroySync();
    }
  }

  async appendText(table: string, rows: AsyncIterable<(string | null)[]>): Promise<void> {
    const appender = await this.connection.createAppender(table);
    try {
      for await (const row of rows) {
        this.signal.throwIfAborted();
        for (const value of row) {
          if (value === null) appender.appendNull();
          else appender.appendVarchar(value);
        }
        appender.endRow();
      }
    } finally {
      appender.closeSync();
    }
  }

  /** From here on only these files can be opened, and no setting can be changed. */
  async confineTo(paths: string[]): Promise<void> {
    // DuckDB checks a pattern as well as the files that it matches.
    const allowed = new Set([...paths, ...paths.map(escapeGlob)]);
    await this.run(`
      SET allowed_paths = ${textList([...allowed])};
      SET enable_external_access = false;
      SET lock_configuration = true`);
  }

  private async call<T>(statement: () => Promise<T>): Promise<T> {
    this.signal.throwIfAborted();
    try {
      return await statement();
    } catch (error) {
      this.signal.throwIfAborted();
      throw new DuckDbError(error);
    }
  }
}
