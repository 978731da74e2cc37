import { once } from 'node:events';
import { createServer } from 'node:http';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { INSTANCE_TOKEN_HEADER } from '@graph-olap/contracts';
import type { Assignment } from '@graph-olap/contracts';
import { MANIFEST_KEY } from './snapshot.js';

export const TOKEN = 'token-of-instance-7';

const ASSIGNMENT: Assignment = {
  instance_id: 7,
  snapshot_id: 8,
  mapping_id: 9,
  owner_username: 'zoë',
  manifest_key: MANIFEST_KEY,
  cpu_cores: 1,
  memory_gb: 2,
};

/** The part of a control plane that a wrapper talks to. */
export class FakeControlPlane {
  readonly reports: { kind: string; body: any }[] = [];
  /** The next requests are answered with these statuses. */
  readonly refusals: number[] = [];
  /** The assignment is held back until this settles. */
  snapshotReady: Promise<unknown> = Promise.resolve();

  private readonly server = createServer((request, response) => this.answer(request, response));

  async listen(): Promise<string> {
    if (!this.server.listening) await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  /** The next report that the graph runs or has failed. */
  async outcome(): Promise<{ kind: string; body: any }> {
    return (await once(this.server, 'outcome'))[0];
  }

  close(): void {
    this.server.closeAllConnections();
    this.server.close();
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const kind = /^\/api\/internal\/instances\/7\/(\w+)/.exec(request.url ?? '')?.[1];
    const isKnown = kind && request.headers[INSTANCE_TOKEN_HEADER] === TOKEN;
    const refusal = isKnown ? this.refusals.shift() : 401;
    if (refusal || !kind) {
      const error = { code: 'REFUSED', message: 'Refused.', details: {} };
      response.writeHead(refusal ?? 404).end(JSON.stringify({ error }));
    } else if (kind === 'assignment') {
      await this.snapshotReady;
      response.end(JSON.stringify({ assignment: ASSIGNMENT }));
    } else {
      const report = { kind, body: await json(request).catch(() => undefined) };
      this.reports.push(report);
      response.end('{}');
      if (kind !== 'progress') this.server.emit('outcome', report);
    }
  }
}
