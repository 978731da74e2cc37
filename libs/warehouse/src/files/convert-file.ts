import type { Session } from '../duckdb/session.js';
import { quotePath, quoteText } from '../duckdb/sql-text.js';
import type { DataFile } from '../folder/data-file.js';

export interface ConversionNotes {
  emptyColumns: string[];
  warnings: string[];
}

export async function convertFile(
  session: Session,
  file: DataFile,
  target: string,
): Promise<ConversionNotes> {
  const reader = `read_${file.format}(${quotePath(file.path)}, sample_size = -1)`;
  await session.run(`COPY (FROM ${reader}) TO ${quoteText(target)} (FORMAT parquet)`);
  return { emptyColumns: [], warnings: [] };
}
