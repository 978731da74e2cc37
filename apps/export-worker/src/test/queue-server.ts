import { once } from 'node:events';
import { createServer } from 'node:http';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { SERVICE_KEY_HEADER } from '@graph-olap/contracts';
import type { ClaimedJob } from '@graph-olap/contracts';

export interface Call {
  action: string;
  jobId?: number;
  key: unknown;
  body: any;
}

/** An HTTP status, or `drop` to close the connection unanswered. */
export type Verdict = number | 'drop';

/** The control plane's side of the export protocol, on loopback, answering as a test tells it. */
export class QueueServer {
  readonly calls: Call[] = [];
  verdict: (call: Call) => Verdict | Promise<Verdict> = () => 200;
  private readonly queue: ClaimedJob[] = [];
  private waitingClaim?: () => void;
  private readonly server = createServer((request, response) => {
    this.answer(request, response).catch(() => response.destroy());
  });

  async listen(): Promise<string> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  add(...jobs: ClaimedJob[]): void {
    this.queue.push(...jobs);
    this.waitingClaim?.();
  }

  callsTo(action: string): Call[] {
    return this.calls.filter((call) => call.action === action);
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, id, action] = /^\/api\/internal\/export-jobs\/(?:(\d+)\/)?(\w+)$/.exec(request.url!)!;
    const key = request.headers[SERVICE_KEY_HEADER];
    const call: Call = {
      action,
      jobId: id ? Number(id) : undefined,
      key,
      body: await json(request),
    };
    this.calls.push(call);
    const verdict = await this.verdict(call);
    if (verdict === 'drop') {
      response.destroy();
    } else if (verdict !== 200) {
      const error = { code: 'INVALID_STATE', message: `Refused with ${verdict}.` };
      response.writeHead(verdict).end(JSON.stringify({ error }));
    } else if (action === 'claim') {
      if (this.queue.length === 0) await new Promise<void>((wake) => (this.waitingClaim = wake));
      response.end(JSON.stringify({ jobs: this.queue.splice(0, call.body.limit) }));
    } else {
      response.end('{}');
    }
  }
}
