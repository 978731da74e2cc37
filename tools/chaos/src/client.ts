import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { messageOf } from '@graph-olap/domain';
import { Api } from '@graph-olap/testing';
import type { Answer } from '@graph-olap/testing';
import { PATIENCE_MS } from './cluster.js';
import { pathOf } from './ledger.js';
import type { Entry, Ledger } from './ledger.js';

const RETRY_DELAY_MS = 150;

/** Repeats `attempt` until it gives something. Its errors are what a fault looks like. */
export async function persist<T>(what: string, attempt: () => Promise<T | undefined>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  let obstacle = 'no progress';
  while (Date.now() < deadline) {
    const outcome = await attempt().catch((error) => void (obstacle = messageOf(error)));
    if (outcome !== undefined) return outcome;
    await setTimeout(RETRY_DELAY_MS);
  }
  throw new Error(`${what} did not succeed in ${PATIENCE_MS / 1000} s: ${obstacle}`);
}

/** Calls the control planes in turn, as a load balancer would. */
export class Client {
  private calls = 0;

  constructor(
    private readonly urls: string[],
    private readonly ledger: Ledger,
    readonly username: string,
  ) {}

  /** One try. Throws unless the platform gives a verdict. */
  async once(method: string, path: string, body?: object, key = randomUUID()): Promise<Answer> {
    const url = this.urls[this.calls++ % this.urls.length];
    const api = new Api(url).as(this.username).with({ 'idempotency-key': key });
    const answer = await api.send(method, path, body);
    if (answer.status === 500) {
      this.ledger.count(`answers of 500 to ${method} ${path.replace(/[\da-f-]{36}|\d+/g, '…')}`);
    }
    if (answer.status >= 500) throw new Error(`${answer.status} ${answer.text}`);
    return answer;
  }

  /** Tries until there is a verdict, under one idempotency key. */
  send(method: string, path: string, body?: object): Promise<Answer> {
    const key = randomUUID();
    return persist(`${method} ${path}`, () => this.once(method, path, body, key));
  }

  async delete(entry: Entry): Promise<void> {
    if (entry.state === 'present') entry.state = 'deleting';
    await persist(`Deleting ${pathOf(entry)}`, async () => {
      const { status, text } = await this.once('DELETE', pathOf(entry));
      // A 404 follows a try whose answer was lost, and a 409 waits for a dependent to go.
      if (status >= 300 && status !== 404) throw new Error(`${status} ${text}`);
      return true;
    });
    entry.state = 'deleted';
  }
}
