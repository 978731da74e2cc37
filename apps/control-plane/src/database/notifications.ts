import { EventEmitter } from 'node:events';
import { messageOf } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import pg from 'pg';

/** What the database's triggers announce. */
export type Topic = 'jobs' | `${'instance' | 'snapshot'}:${number}`;

export interface Wait {
  topic: Topic;
  seconds: number;
  signal: AbortSignal;
}

/** Looks again this often, for what no notification marks, such as the end of a backoff. */
const RECHECK_MS = 1000;
const EVERY_TOPIC = '*';
const WAITS_END = Symbol('waits end');

/** Wakes this replica when any replica changes a state. */
export class Notifications {
  private readonly emitter = new EventEmitter().setMaxListeners(0);
  private client?: pg.Client;
  private reconnectTimer?: NodeJS.Timeout;
  private isClosed = false;
  private mayWait = true;

  constructor(private readonly databaseUrl: string) {}

  async connect(): Promise<void> {
    const client = new pg.Client({ connectionString: this.databaseUrl, keepAlive: true });
    this.client = client;
    client.on('error', (error) => log.warn(`lost the database listener: ${messageOf(error)}`));
    client.on('notification', ({ payload = '' }) => {
      this.emitter.emit(payload);
      this.emitter.emit(EVERY_TOPIC, payload);
    });
    await client.connect();
    await client.query('LISTEN graph_olap');
    client.once('end', () => this.reconnect(100));
  }

  onAny(listener: (topic: Topic) => void): void {
    this.emitter.on(EVERY_TOPIC, listener);
  }

  /** Notifications sent while the listener was away are lost. */
  onReconnect(listener: () => void): void {
    this.emitter.on('reconnect', listener);
  }

  /** Reads until `isDone`, the wait ends or the caller leaves, and returns the last reading. */
  async waitFor<T>(wait: Wait, read: () => Promise<T>, isDone: (value: T) => boolean): Promise<T> {
    if (wait.seconds === 0) return read();
    const deadline = performance.now() + wait.seconds * 1000;
    for (;;) {
      // Listen before reading, or a change between the two would be missed.
      const change = this.nextChange(wait, Math.min(RECHECK_MS, deadline - performance.now()));
      try {
        const value = await read();
        if (isDone(value) || !this.mayWait || performance.now() >= deadline) return value;
        await change.happened;
        if (wait.signal.aborted || !this.mayWait) return value;
      } finally {
        change.forget();
      }
    }
  }

  /** Every wait, now and later, is answered with its last reading. */
  endWaits(): void {
    this.mayWait = false;
    this.emitter.emit(WAITS_END);
  }

  async close(): Promise<void> {
    this.endWaits();
    this.isClosed = true;
    clearTimeout(this.reconnectTimer);
    await this.client?.end();
  }

  private nextChange({ topic, signal }: Wait, timeoutMs: number) {
    let wake = (): void => {};
    const happened = new Promise<void>((resolve) => (wake = () => resolve()));
    const timer = setTimeout(wake, Math.max(timeoutMs, 0));
    this.emitter.on(topic, wake).on(WAITS_END, wake);
    signal.addEventListener('abort', wake);
    const forget = (): void => {
      clearTimeout(timer);
      this.emitter.off(topic, wake).off(WAITS_END, wake);
      signal.removeEventListener('abort', wake);
    };
    return { happened, forget };
  }

  private reconnect(delayMs: number): void {
    if (this.isClosed) return;
    this.reconnectTimer = setTimeout(() => {
      this.connect().then(
        () => this.emitter.emit('reconnect'),
        () => this.reconnect(Math.min(delayMs * 2, 5000)),
      );
    }, delayMs);
  }
}
