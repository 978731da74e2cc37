import { setMaxListeners } from 'node:events';
import { log } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import { Database } from './database/database.js';

/** Work that no request waits for. Failures are logged, and shutdown waits for what is left. */
@Injectable()
export class Background {
  private readonly running = new Set<Promise<unknown>>();
  private readonly closing = new AbortController();

  constructor(private readonly database: Database) {
    setMaxListeners(0, this.closing.signal);
  }

  /** The work sees every tenant. The signal aborts at shutdown, for work that could take long. */
  run(name: string, work: (signal: AbortSignal) => Promise<unknown>): void {
    const { signal } = this.closing;
    if (signal.aborted) return;
    const task = this.database
      .detached(() => work(signal))
      .catch((error) => signal.aborted || log.error({ err: error }, `${name} failed`))
      .finally(() => this.running.delete(task));
    this.running.add(task);
  }

  async idle(): Promise<void> {
    while (this.running.size > 0) await Promise.all(this.running);
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.idle();
  }
}
