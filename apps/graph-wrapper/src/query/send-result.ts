import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { PARQUET_MEDIA_TYPE } from '@graph-olap/contracts';
import type { Response } from 'express';
import type { JsonResult, ParquetResult, QueryService, RowSource } from './query.service.js';

/** Answers with JSON or Parquet, whichever the request accepts. */
export async function sendRows(
  response: Response,
  queries: QueryService,
  source: RowSource,
): Promise<void> {
  response.status(200).vary('Accept');
  if (response.req.accepts('application/json', PARQUET_MEDIA_TYPE) === PARQUET_MEDIA_TYPE) {
    await queries.asParquet(source, (result) => sendParquet(response, result));
  } else {
    sendJson(response, await queries.asJson(source));
  }
}

/** The rows arrive as JSON text and are never parsed here, which would round them. */
function sendJson(response: Response, { rows, ...fields }: JsonResult): void {
  const opening = Buffer.from(`${JSON.stringify(fields).slice(0, -1)},"rows":[`);
  const parts = [opening, ...rows, Buffer.from(']}')];
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  response.type('application/json').setHeader('Content-Length', length);
  for (const part of parts) response.write(part);
  response.end();
}

async function sendParquet(response: Response, result: ParquetResult): Promise<void> {
  response.set({
    'Content-Type': PARQUET_MEDIA_TYPE,
    'Content-Length': (await stat(result.file)).size,
    'X-Row-Count': result.rowCount,
    'X-Truncated': result.truncated,
  });
  await pipeline(createReadStream(result.file), response);
}
