// The binding makes an object of every row, which is too slow for millions of them. So whole
// columns leave the engine as Parquet, and DuckDB reads them back.
import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import type { DuckDBConnection } from '@duckdb/node-api';
import { quoteName, quoteText } from '../../cypher/text.js';
import { sqlText } from '../../duckdb/sql.js';
import { withDuckDb } from '../../duckdb/with-duckdb.js';
import type { PropertySchema } from '../../engine/graph-engine.js';
import type { ColumnForm, ColumnReader } from '../../engine/node-columns.js';
import { STAGING } from '../../engine/process/protocol.js';
import { formatValueType, isFloat } from '../../engine/value-type.js';
import type { Database } from './database.js';

/** A group is gathered in memory, and a row may hold thousands of floats. */
const SAVED_GROUP_ROWS = 16_384;

export class BulkReader implements ColumnReader {
  private readonly files: string[] = [];

  private constructor(
    private readonly database: Database,
    readonly db: DuckDBConnection,
  ) {}

  static use<T>(database: Database, work: (reader: BulkReader) => Promise<T>): Promise<T> {
    const limits = { threads: database.threads, spillFolder: `${STAGING}/${randomUUID()}` };
    return withDuckDb(limits, async (db) => {
      const reader = new BulkReader(database, db);
      try {
        return await work(reader);
      } finally {
        await Promise.all(reader.files.map((file) => rm(file, { force: true })));
      }
    });
  }

  /** Runs Cypher, and returns the SQL that names its result. */
  async export(cypher: string): Promise<string> {
    return `read_parquet(${sqlText(await this.exportFile(cypher))})`;
  }

  async exportFile(cypher: string): Promise<string> {
    const file = this.newFile();
    const copy = `COPY (${cypher}) TO ${quoteText(file)}`;
    await this.database.use((session) => session.rows(copy), this.database.threadsBesideQueries);
    return file;
  }

  /** Runs SQL, and returns a file of its result for the engine to load. */
  async save(select: string): Promise<string> {
    const file = this.newFile();
    const options = `COMPRESSION uncompressed, DICTIONARY_SIZE_LIMIT 0, ROW_GROUP_SIZE ${SAVED_GROUP_ROWS}`;
    await this.db.run(`COPY (${select}) TO ${sqlText(file)} (${options})`);
    return file;
  }

  column(label: string, property: PropertySchema, form: ColumnForm): Promise<string> {
    const value = valueOf(property, form);
    return this.export(
      `MATCH (n:${quoteName(label)}) RETURN offset(id(n)) AS place, ${value} AS value`,
    );
  }

  private newFile(): string {
    const file = `${STAGING}/${randomUUID()}.parquet`;
    this.files.push(file);
    return file;
  }
}

function valueOf({ name, type }: PropertySchema, form: ColumnForm): string {
  const value = `n.${quoteName(name)}`;
  if (form === 'list') return value;
  if (form === 'length') return `size(${value})`;
  if (form === 'number' && formatValueType(type) === 'BOOL') return value;
  if (form === 'number') return `CAST(${value} AS DOUBLE)`;
  // The engine's own text has six decimals for a float, and a capital for a boolean.
  const isLeftToDuckDb = isFloat(type) || ['BOOL', 'STRING'].includes(formatValueType(type));
  return isLeftToDuckDb ? value : `CAST(${value} AS STRING)`;
}
