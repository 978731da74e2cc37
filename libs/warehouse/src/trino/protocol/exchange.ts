import { request as httpRequest } from 'node:http';
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';

/** Above a usual page, so that it is unpacked in one step. */
const UNPACKED_BYTES = 2 * 1024 * 1024;

export interface Sending {
  method: string;
  body?: string;
  signal: AbortSignal;
}

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  content: Buffer;
}

/**
 * One request and its whole answer. `fetch` would unpack a page 16 KiB at a time, each on another
 * thread, and the next page cannot be asked for until that is done.
 */
export async function exchange(
  url: string,
  sentHeaders: Record<string, string>,
  { method, body, signal }: Sending,
): Promise<Answer> {
  const request = url.startsWith('https:') ? httpsRequest : httpRequest;
  const options = { method, signal, headers: sentHeaders };
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    // As bytes, since a text body would make Node encode the headers as UTF-8 too.
    const bytes = body === undefined ? undefined : Buffer.from(body);
    request(url, options, resolve).on('error', reject).end(bytes);
  });
  const chunks: Buffer[] = [];
  for await (const chunk of response) chunks.push(chunk);
  const { statusCode: status = 0, headers } = response;
  const sent = Buffer.concat(chunks);
  if (headers['content-encoding'] !== 'gzip') return { status, headers, content: sent };
  return { status, headers, content: await promisify(gunzip)(sent, { chunkSize: UNPACKED_BYTES }) };
}
