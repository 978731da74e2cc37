import type { DuckDBConnection } from '@duckdb/node-api';

export interface DuckDbLimits {
  threads: number;
  memoryBytes?: number;
  spillFolder: string;
}

/** A short-lived DuckDB for work on files. It is loaded on first use. */
export async function withDuckDb<T>(
  { threads, memoryBytes, spillFolder }: DuckDbLimits,
  work: (connection: DuckDBConnection) => Promise<T>,
): Promise<T> {
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const database = await DuckDBInstance.create(':memory:', {
    autoinstall_known_extensions: 'false',
    autoload_known_extensions: 'false',
    threads: String(threads),
    temp_directory: spillFolder,
    ...(memoryBytes && { memory_limit: `${memoryBytes}B` }),
  });
  const connection = await database.connect();
  try {
    return await work(connection);
  } finally {
    connection.closeSync();
    database.closeSync();
  }
}
