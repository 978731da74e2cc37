import { appendFile, writeFile } from 'node:fs/promises';
import { ValidationError } from '@graph-olap/domain';
import type { QueryJob } from './graph-engine.js';

/** Well below the longest string that V8 can make. */
const CHUNK_BYTES = 8 * 1024 * 1024;

/** The rest of an outcome whose rows went past the sink. */
export const WROTE_PARQUET = { json: [], longestRowBytes: 0, wroteParquet: true };

/** Collects rows whose values are already JSON text. */
export class RowSink {
  readonly json: Uint8Array[] = [];
  /** Of the rows written to a file. */
  longestRowBytes = 0;

  private pending = '';
  private totalBytes = 0;

  constructor(private readonly output: QueryJob['output']) {}

  add(values: string[]): void {
    if ('file' in this.output) {
      const line = `{${values.map((value, column) => `"c${column}":${value}`).join(',')}}\n`;
      this.longestRowBytes = Math.max(this.longestRowBytes, Buffer.byteLength(line));
      this.append(line);
    } else {
      this.addJson(`[${values.join(',')}]`);
    }
  }

  /** Rows that `JSON.stringify` writes exactly. Not for a file. */
  addPlain(rows: unknown[][]): void {
    if (rows.length > 0) this.addJson(JSON.stringify(rows).slice(1, -1));
  }

  async flush(): Promise<void> {
    this.endChunk();
    if (!('file' in this.output)) return;
    for (const chunk of this.json.splice(0)) await appendFile(this.output.file, chunk);
  }

  private addJson(rows: string): void {
    const isFirst = this.totalBytes === 0 && this.pending === '';
    this.append(isFirst ? rows : `,${rows}`);
  }

  private append(text: string): void {
    this.pending += text;
    if (this.pending.length > CHUNK_BYTES) this.endChunk();
  }

  private endChunk(): void {
    const chunk = Buffer.from(this.pending);
    this.totalBytes += chunk.length;
    if ('maxBytes' in this.output && this.totalBytes > this.output.maxBytes) {
      throw tooLarge(this.output.maxBytes, 'bytes');
    }
    this.json.push(chunk);
    this.pending = '';
  }
}

export async function openSink(output: QueryJob['output'], rowCount: number): Promise<RowSink> {
  if ('file' in output) await writeFile(output.file, '');
  else if (rowCount > output.maxRows) throw tooLarge(output.maxRows, 'rows');
  return new RowSink(output);
}

function tooLarge(limit: number, unit: 'rows' | 'bytes'): ValidationError {
  return new ValidationError(
    `the result is over the JSON limit of ${limit} ${unit} ` +
      `(GRAPH_OLAP_MAX_RESULT_${unit.toUpperCase()}). Limit the rows, or ask for Parquet ` +
      'with "Accept: application/vnd.apache.parquet".',
    { [`max_${unit}`]: limit },
  );
}
