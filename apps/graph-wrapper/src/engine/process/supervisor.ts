import { UnavailableError } from '@graph-olap/domain';
import type { Resources } from '../sizing.js';
import { EngineExit } from './engine-process.js';
import type { EngineProcess } from './engine-process.js';
import { MAX_CONCURRENT_CALLS } from './protocol.js';
import { Turnstile } from './turnstile.js';

type Work<T> = (engine: EngineProcess) => Promise<T>;

/** The pool does not count all that the engine allocates, so the process has a limit too. */
const MEMORY_HEADROOM = 1.5;

/** Keeps an engine process open on the graph, so that losing one costs only the call at fault. */
export class Supervisor {
  private engine: EngineProcess;
  private opening?: Promise<EngineProcess>;
  private graph?: { folder: string; resources: Resources };
  private isClosed = false;
  private readonly turnstile = new Turnstile(MAX_CONCURRENT_CALLS);

  constructor(private readonly startProcess: () => EngineProcess) {
    // At once, so that its start overlaps the wrapper's own.
    this.engine = startProcess();
  }

  get memoryBytes(): number {
    return this.engine.memoryBytes;
  }

  async open(folder: string, resources: Resources): Promise<void> {
    this.graph = { folder, resources };
    await this.turnstile.alone(() => this.reopen());
  }

  /** The pool is fixed when a database opens. Calls that this cuts short are run again. */
  async resize(resources: Resources): Promise<void> {
    if (!this.graph) throw new UnavailableError('The graph is not loaded yet.');
    this.graph = { ...this.graph, resources };
    await this.reopen();
  }

  async restart(): Promise<void> {
    await this.reopen();
  }

  /** `work` may be run again, so it must be safe to repeat. Aborting it kills the process. */
  async run<T>(work: Work<T>, signal?: AbortSignal): Promise<T> {
    let isSuspect = false;
    for (;;) {
      const attempt = (): Promise<T> => this.attempt(work, signal);
      try {
        return await (isSuspect ? this.turnstile.alone(attempt) : this.turnstile.shared(attempt));
      } catch (error) {
        if (!(error instanceof EngineExit)) throw error;
        signal?.throwIfAborted();
        if (error.reason === 'stopped') continue;
        if (error.wasAlone || isSuspect) throw error;
        // Any of the calls under way may have caused the crash. Running each alone tells which.
        isSuspect = true;
      }
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.engine.kill();
  }

  private async attempt<T>(work: Work<T>, signal?: AbortSignal): Promise<T> {
    const engine = await (this.opening ?? (this.engine.isAlive ? this.engine : this.reopen()));
    signal?.throwIfAborted();
    const kill = (): void => void engine.kill();
    signal?.addEventListener('abort', kill);
    try {
      return await work(engine);
    } finally {
      signal?.removeEventListener('abort', kill);
    }
  }

  private reopen(): Promise<EngineProcess> {
    const start = (): Promise<EngineProcess> => this.start();
    const opening = (this.opening?.then(start, start) ?? start()).finally(() => {
      if (this.opening === opening) this.opening = undefined;
    });
    this.opening = opening;
    return opening;
  }

  private async start(): Promise<EngineProcess> {
    const isUnused = this.engine.isAlive && this.engine.memoryLimit === Infinity;
    // The file stays locked until the old process has gone.
    if (!isUnused) await this.engine.kill();
    if (this.isClosed || !this.graph) throw new UnavailableError('The graph is not open.');
    if (!isUnused) this.engine = this.startProcess();
    const { folder, resources } = this.graph;
    this.engine.memoryLimit = resources.memoryBytes * MEMORY_HEADROOM;
    try {
      await this.engine.call('open', folder, resources);
    } catch (error) {
      await this.engine.kill();
      throw new UnavailableError(`The graph could not be opened. ${(error as Error).message}`);
    }
    return this.engine;
  }
}
