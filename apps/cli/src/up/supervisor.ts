import { setTimeout } from 'node:timers/promises';
import { messageOf } from '@graph-olap/domain';

export interface Started {
  /** Resolves when the process has ended, for whatever reason. */
  ended: Promise<unknown>;
  stop(): Promise<void>;
}

/** Resolves once the process can work. If it rejects, it has left nothing running. */
export type Launch<T> = (cancelled: AbortSignal) => Promise<T>;

const FIRST_DELAY_MS = 100;
const LONGEST_DELAY_MS = 10_000;
/** A process that ran this long has its next crash counted as a first one. */
const STEADY_MS = 30_000;

/** Keeps one process running from `start` to `stop`, restarting it with backoff. */
export class Supervisor<T extends Started = Started> {
  private readonly stopping = new AbortController();
  private current?: T;
  private supervision?: Promise<void>;
  private isRestartWanted = false;
  private delayMs = FIRST_DELAY_MS;

  constructor(
    private readonly name: string,
    private readonly launch: Launch<T>,
  ) {}

  /** A failure to start the first time is thrown, not retried. */
  async start(): Promise<T> {
    this.stopping.signal.throwIfAborted();
    const first = this.launch(this.stopping.signal);
    this.supervision = first.then(
      (started) => this.supervise(started),
      () => {},
    );
    return first;
  }

  async restart(): Promise<void> {
    this.isRestartWanted = true;
    this.delayMs = FIRST_DELAY_MS;
    await this.current?.stop();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.current?.stop();
    await this.supervision;
  }

  private async supervise(first: T): Promise<void> {
    const { signal } = this.stopping;
    for (let next: T | undefined = first; next; next = await this.relaunch()) {
      const since = Date.now();
      this.current = next;
      // Either may have been asked for while the process was still starting.
      if (signal.aborted || this.isRestartWanted) await next.stop();
      await next.ended;
      this.current = undefined;
      if (signal.aborted) return;
      if (Date.now() - since > STEADY_MS) this.delayMs = FIRST_DELAY_MS;
      if (!this.isRestartWanted) console.error(`The ${this.name} ended unexpectedly.`);
    }
  }

  /** Tries until it works. Undefined means that `stop` came first. */
  private async relaunch(): Promise<T | undefined> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      try {
        await setTimeout(this.delayMs, undefined, { signal });
        this.delayMs = Math.min(2 * this.delayMs, LONGEST_DELAY_MS);
        this.isRestartWanted = false;
        const started = await this.launch(signal);
        console.log(`Restarted the ${this.name}.`);
        return started;
      } catch (error) {
        if (!signal.aborted) console.error(messageOf(error));
      }
    }
    return undefined;
  }
}
