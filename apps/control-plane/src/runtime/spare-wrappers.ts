import type { ChildProcess } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { identify, stopChild } from '@graph-olap/processes';
import type { InstanceMessage } from '@graph-olap/processes';
import { log } from '@graph-olap/service-kit';

/** Starting a spare would take a core from the small graph that is loading just then. */
const REFILL_DELAY_MS = 1000;

/**
 * Wrappers that are started ahead of need, so that a new instance does not wait for its code and
 * engine to load. Each serves one instance. They only save time, so no failure here is an error.
 */
export class SpareWrappers {
  private readonly spares = new Set<ChildProcess>();
  private refillTimer?: NodeJS.Timeout;
  private isClosed = false;

  constructor(
    private readonly count: number,
    private readonly logsFolder: string,
    private readonly fork: (logFile: string) => ChildProcess,
  ) {}

  /** Gives the oldest spare these settings and this log. Undefined if there is none to give. */
  take(logFile: string, settings: NodeJS.ProcessEnv): ChildProcess | undefined {
    const [spare] = this.spares;
    // The log of a wrapper that crashed is worth more than a quick start of the next.
    if (!spare || existsSync(logFile)) return undefined;
    this.spares.delete(spare);
    try {
      renameSync(this.logOf(spare.pid), logFile);
    } catch (error) {
      log.warn({ err: error }, 'a spare wrapper could not be used');
      spare.kill('SIGKILL');
      return undefined;
    }
    const message: InstanceMessage = { type: 'instance', settings };
    // A send fails only if the spare is ending, which its new owner sees as a crash.
    spare.send(message, () => {});
    return spare;
  }

  refillSoon(): void {
    clearTimeout(this.refillTimer);
    this.refillTimer = setTimeout(() => this.refill(), REFILL_DELAY_MS).unref();
  }

  /** A spare that ends is not replaced until the next call, so a broken program cannot loop. */
  refill(): void {
    if (this.isClosed || this.spares.size >= this.count) return;
    try {
      mkdirSync(this.logsFolder, { recursive: true });
      this.removeLogsOfEnded();
      for (let held = this.spares.size; held < this.count; held++) this.add();
    } catch (error) {
      log.warn({ err: error }, 'no spare wrapper could be started');
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    const logs = [...this.spares].map(({ pid }) => this.logOf(pid));
    await Promise.all([...this.spares].map((spare) => stopChild(spare, 0)));
    await Promise.allSettled(logs.map((file) => rm(file)));
  }

  private add(): void {
    // The log is named after us until the spare has an id.
    const spare = this.fork(this.logOf(process.pid));
    spare.on('error', (error) => log.warn({ err: error }, 'a spare wrapper failed'));
    if (spare.pid === undefined) return;
    this.spares.add(spare);
    spare.once('exit', () => this.spares.delete(spare));
    renameSync(this.logOf(process.pid), this.logOf(spare.pid));
  }

  private removeLogsOfEnded(): void {
    for (const name of readdirSync(this.logsFolder)) {
      if (!identify(Number.parseInt(name))) rmSync(join(this.logsFolder, name), { force: true });
    }
  }

  private logOf(pid: number | undefined): string {
    return join(this.logsFolder, `${pid}.log`);
  }
}
