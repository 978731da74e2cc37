import { once } from 'node:events';
import http from 'node:http';
import { buffer } from 'node:stream/consumers';
import { listenOnLoopback } from '@graph-olap/testing';

/** A status to answer with, something to do before the request passes, or a named mishap. */
export type Fault =
  | number
  | (() => Promise<unknown>)
  | 'drop'
  | 'lose the answer'
  | 'damage the request'
  | 'damage the answer'
  | 'cut the answer'
  | 'stall the answer';

function flipLastBit(bytes: Buffer): void {
  bytes[bytes.length - 1] ^= 1;
}

/** Stands before the emulator, notes each request, and spoils those that it is told to. */
export class FaultyProxy {
  /** Such as `list`, `start`, `chunk bytes 0-9/10` or `download bytes=0-9`. */
  requests: string[] = [];
  pending: { on: string; fault: Fault }[] = [];
  private readonly lastRanges = new Map();
  private readonly server = http.createServer((request, response) =>
    this.answer(request, response).catch(() => response.destroy()),
  );

  constructor(private readonly target: string) {}

  async listen(): Promise<string> {
    return `http://${await listenOnLoopback(this.server)}`;
  }

  /** Each fault meets one request whose description starts with `on`. */
  inject(on: string, ...faults: Fault[]): void {
    this.pending.push(...faults.map((fault) => ({ on, fault })));
  }

  seen(kind: string): string[] {
    return this.requests.filter((request) => request.startsWith(kind));
  }

  close(): void {
    this.server.closeAllConnections();
    this.server.close();
  }

  private async answer(request, response): Promise<void> {
    const description = describeRequest(request);
    this.requests.push(description);
    const index = this.pending.findIndex(({ on }) => description.startsWith(on));
    const fault = index < 0 ? undefined : this.pending.splice(index, 1)[0].fault;
    const body = await buffer(request);

    if (typeof fault === 'number') {
      const error = { code: fault, message: 'Injected.' };
      response.writeHead(fault, { 'content-type': 'application/json' });
      return response.end(JSON.stringify({ error }));
    }
    if (fault === 'drop') return request.socket.resetAndDestroy();
    if (fault === 'damage the request') flipLastBit(body);
    if (typeof fault === 'function') await fault();
    // The emulator takes the question "how far is this upload?" for its end. This answers as
    // Google's documentation says: 308, with the range that has been stored.
    if (description === 'status') {
      const range = this.lastRanges.get(request.url);
      return response.writeHead(308, range ? { range } : {}).end();
    }

    const { method, headers } = request;
    const onward = http.request(this.target + request.url, { method, headers, agent: false });
    const [answer] = await once(onward.end(body), 'response');
    const content = await buffer(answer);
    if (answer.statusCode === 308) this.lastRanges.set(request.url, answer.headers.range);

    if (fault === 'lose the answer') return request.socket.resetAndDestroy();
    if (fault === 'damage the answer') flipLastBit(content);
    response.writeHead(answer.statusCode, answer.headers);
    if (fault !== 'cut the answer' && fault !== 'stall the answer') return response.end(content);
    response.write(content.subarray(0, content.length >> 1), () => {
      if (fault === 'cut the answer') request.socket.resetAndDestroy();
    });
  }
}

function describeRequest({ method, url, headers }): string {
  const range = headers['content-range'];
  if (method === 'PUT') return range === 'bytes */*' ? 'status' : `chunk ${range}`;
  if (method === 'POST') return 'start';
  if (method === 'DELETE') return 'delete';
  if (url.includes('alt=media')) return `download ${headers.range ?? 'whole'}`;
  return url.includes('/o?') ? 'list' : 'metadata';
}
