import type { DuckDBConnection, DuckDBVector } from '@duckdb/node-api';

/** Stores each row of `SELECT place, value` at its place. */
export async function scatter<T>(
  db: DuckDBConnection,
  sql: string,
  target: Record<number, T>,
): Promise<void> {
  const result = await db.stream(`SELECT place::UINTEGER, value FROM (${sql})`);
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
