import { PARQUET_DESCRIPTION_KEY } from '@graph-olap/domain';
import { describeResult } from '../engine/parquet-description.js';
import type { ResultShape } from '../engine/parquet-description.js';
import { sqlText } from './sql.js';

/** The SQL that writes a result for a client. */
export function copyToParquet(select: string, shape: ResultShape, file: string): string {
  const metadata = `{${PARQUET_DESCRIPTION_KEY}: ${sqlText(describeResult(shape))}}`;
  return `COPY (${select}) TO ${sqlText(file)} (FORMAT parquet, KV_METADATA ${metadata})`;
}
