import { pipeline } from 'node:stream/promises';
import { PARQUET_MEDIA_TYPE } from '@graph-olap/contracts';
import { log } from '@graph-olap/service-kit';
import type { Response } from 'express';
import type { Download } from './result.service.js';

/** Separators would make a path of the name, and control characters can disguise it. */
const UNFIT_FOR_A_FILE_NAME = /[/\\\p{Cc}\p{Bidi_Control}]/gu;

export async function sendDownload(response: Response, download: Download): Promise<void> {
  const { result, content } = download;
  // Read before the headers go, while a fault can still be answered with its cause.
  const first = await content.next();
  response.attachment(`${result.name.replace(UNFIT_FOR_A_FILE_NAME, '_')}.parquet`).set({
    'Content-Type': PARQUET_MEDIA_TYPE,
    'Content-Length': result.size_bytes,
    'X-Row-Count': result.row_count,
    'X-Truncated': result.truncated,
  });
  if (!first.done) response.write(first.value);
  try {
    await pipeline(content, response);
  } catch (err) {
    log.warn({ err, result_id: result.id }, 'a result was not sent whole');
  } finally {
    await content.return(undefined);
  }
}
