// One request and its answer. Not on fetch, which gives up after five minutes without headers:
// a query may take thirty.
import http from 'node:http';
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import https from 'node:https';
import { ConnectionError, TimeoutError } from '../errors.js';

export interface Outgoing {
  apiUrl: string;
  method: string;
  /** Sent as it is, so that a name such as `..` stays a name. */
  path: string;
  headers: Record<string, string>;
  body?: Buffer;
  timeoutMs: number;
  signal?: AbortSignal;
}

export interface Incoming {
  status: number;
  headers: IncomingHttpHeaders;
  body: AsyncIterable<Uint8Array>;
}

export function exchange(outgoing: Outgoing): Promise<Incoming> {
  const { apiUrl, method, body, timeoutMs, signal } = outgoing;
  signal?.throwIfAborted();
  const url = new URL(apiUrl);
  const path = url.pathname.replace(/\/$/, '') + outgoing.path;
  const headers = { ...outgoing.headers, ...(body && { 'content-length': body.length }) };
  let hasTimedOut = false;

  function explain(cause: unknown): unknown {
    if (signal?.aborted) return signal.reason;
    if (hasTimedOut) return new TimeoutError(`${apiUrl} was silent for ${timeoutMs / 1000} s.`);
    const { code, message } = cause as NodeJS.ErrnoException;
    const problem =
      code === 'ECONNREFUSED'
        ? `Nothing listens at ${apiUrl}. Run "graph-olap up", or set GRAPH_OLAP_API_URL.`
        : `The connection to ${apiUrl} failed: ${message || code}.`;
    return new ConnectionError(problem, code, { cause });
  }

  async function* chunksOf(response: IncomingMessage): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of response) {
        // Time that the reader takes is not the server's silence.
        if (!response.complete) response.socket.setTimeout(0);
        yield chunk;
        if (!response.complete) response.socket.setTimeout(timeoutMs);
      }
    } catch (error) {
      throw explain(error);
    }
  }

  return new Promise((resolve, reject) => {
    const client = url.protocol === 'https:' ? https : http;
    const request = client.request(url, { method, path, headers, signal, timeout: timeoutMs });
    request.on('timeout', () => {
      hasTimedOut = true;
      request.destroy();
    });
    request.on('error', (error) => reject(explain(error)));
    request.on('response', (response) => {
      const { statusCode = 0, headers } = response;
      resolve({ status: statusCode, headers, body: chunksOf(response) });
    });
    request.end(body);
  });
}

export async function textOf({ body }: Incoming): Promise<string> {
  const chunks = [];
  for await (const chunk of body) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}
