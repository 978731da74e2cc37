import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { messageOf } from '@graph-olap/domain';
import { identify } from '@graph-olap/processes';
import type { ProcessIdentity } from '@graph-olap/processes';
import { forkService } from '@graph-olap/testing';
import type { ForkedService } from '@graph-olap/testing';

const RESTART_DELAY_MS = 200;

/** One replica, started again whenever it ends, as a cluster would. */
export class Service {
  /** How it ended, each time that neither SIGKILL nor a clean stop was the cause. */
  readonly crashes: string[] = [];
  private current?: ForkedService;
  private isStopping = false;
  private readonly supervision: Promise<void>;

  constructor(
    readonly program: string,
    private readonly settings: NodeJS.ProcessEnv,
    private readonly logFile: string,
  ) {
    this.supervision = this.supervise();
  }

  /** Undefined unless it listens. */
  get process(): ProcessIdentity | undefined {
    return this.current && identify(Number(this.current.child.pid));
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    await this.current?.stop();
    await this.supervision;
  }

  private async supervise(): Promise<void> {
    while (!this.isStopping) {
      // A start can fail while the database or the warehouse is away.
      await this.live().catch((error) => appendFileSync(this.logFile, messageOf(error)));
      await setTimeout(RESTART_DELAY_MS);
    }
  }

  private async live(): Promise<void> {
    const service = await forkService(this.program, this.settings);
    const closed = once(service.child, 'close');
    this.current = service;
    if (this.isStopping) await service.stop();
    const [code, signal] = await closed;
    this.current = undefined;
    appendFileSync(this.logFile, service.output());
    const isExpected = this.isStopping ? code === 0 : signal === 'SIGKILL';
    if (!isExpected) this.crashes.push(`${this.program} ended with ${signal ?? `code ${code}`}`);
  }
}
