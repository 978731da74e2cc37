import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { PARQUET_MEDIA_TYPE } from '@graph-olap/contracts';
import type { Response } from 'express';
import type { JsonResult, ParquetResult } from './query.service.js';

/** The rows arrive as JSON text and are never parsed here, which would round them. */
export function sendJson(response: Response, { rows, ...fields }: JsonResult): void {
  const opening = Buffer.from(`${JSON.stringify(fields).slice(0, -1)},"rows":[`);
  const parts = [opening, ...rows, Buffer.from(']}')];
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  response.type('application/json').setHeader('Content-Length', length);
  for (const part of parts) response.write(part);
  response.end();
}

export async function sendParquet(response: Response, result: ParquetResult): Promise<void> {
  response.set({
    'Content-Type': PARQUET_MEDIA_TYPE,
    'Content-Length': (await stat(result.file)).size,
    'X-Row-Count': result.rowCount,
    'X-Truncated': result.truncated,
  });
  await pipeline(createReadStream(result.file), response);
}
