import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { PARQUET_MEDIA_TYPE } from '@graph-olap/contracts';
import { disconnectSignal } from '@graph-olap/service-kit';
import type { Response } from 'express';
import type { JsonResult, ParquetResult, QueryService, RowSource } from './query.service.js';

const READ_BYTES = 1024 * 1024;

/** Answers with JSON or Parquet, whichever the request accepts. */
export async function sendRows(
  response: Response,
  queries: QueryService,
  source: RowSource,
): Promise<void> {
  const hasLeft = disconnectSignal(response);
  response.status(200).vary('Accept');
  try {
    if (response.req.accepts('application/json', PARQUET_MEDIA_TYPE) === PARQUET_MEDIA_TYPE) {
      await queries.asParquet(source, (result) => sendParquet(response, result));
    } else {
      sendJson(response, await queries.asJson(source));
    }
  } catch (error) {
    // A client that has left is no fault, and cannot be told.
    if (!hasLeft.aborted) throw error;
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
  await pipeline(createReadStream(result.file, { highWaterMark: READ_BYTES }), response);
}
