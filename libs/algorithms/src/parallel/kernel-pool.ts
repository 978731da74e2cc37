import { MessageChannel, Worker } from 'node:worker_threads';
import type { Outcome } from '../algorithm.js';
import type { Graph, GraphSource } from '../csr.js';
import { boardMemory } from './board.js';
import { toError } from './messages.js';
import type { KernelJob, Reply, Request, ThreadSetup } from './messages.js';

/** Left to itself, each thread fills megabytes with short-lived numbers, by no rule of the graph. */
const resourceLimits = { maxYoungGenerationSizeMb: 1 };

/**
 * Runs one request at a time, in the order asked. Threads are started on first use and kept. An
 * abort ends them at once; the next request starts new ones.
 */
export class KernelPool {
  private workers: Worker[] = [];
  private lastInLine: Promise<unknown> = Promise.resolve();
  private failCurrent?: (error: unknown) => void;

  /** @param entry A bundled program that only calls `serveKernels()`. */
  constructor(
    private readonly entry: URL,
    readonly threads: number,
  ) {}

  project(source: GraphSource, signal: AbortSignal): Promise<Graph> {
    return this.enqueue({ source }, signal) as Promise<Graph>;
  }

  run(job: KernelJob, signal: AbortSignal): Promise<Outcome> {
    return this.enqueue({ job }, signal) as Promise<Outcome>;
  }

  close(): Promise<void> {
    return this.stop(new Error('The algorithm threads were shut down.'));
  }

  private async enqueue(request: Request, signal: AbortSignal): Promise<Graph | Outcome> {
    signal.throwIfAborted();
    const turn = this.lastInLine.then(() => this.send(request, signal));
    this.lastInLine = turn.then(
      () => {},
      () => {},
    );
    // A request that is still in line must not wait for its turn to learn of the abort.
    let onAbort = (): void => {};
    const aborted = new Promise<never>((_, reject) => (onAbort = () => reject(signal.reason)));
    signal.addEventListener('abort', onAbort);
    const reply = await Promise.race([turn, aborted]).finally(() =>
      signal.removeEventListener('abort', onAbort),
    );
    if ('failure' in reply) throw toError(reply.failure);
    return reply.result;
  }

  private async send(request: Request, signal: AbortSignal): Promise<Reply> {
    signal.throwIfAborted();
    if (this.workers.length === 0) this.start();
    const [lead] = this.workers;
    const onAbort = (): void => void this.stop(signal.reason);
    signal.addEventListener('abort', onAbort);
    try {
      return await new Promise<Reply>((resolve, reject) => {
        this.failCurrent = reject;
        lead.once('message', resolve).ref();
        lead.postMessage(request);
      });
    } finally {
      signal.removeEventListener('abort', onAbort);
      this.failCurrent = undefined;
      lead.removeAllListeners('message');
      if (this.workers.includes(lead)) lead.unref();
    }
  }

  private start(): void {
    const board = boardMemory();
    const channels = Array.from({ length: this.threads - 1 }, () => new MessageChannel());
    const portsByThread = [channels.map(({ port1 }) => port1), ...channels.map((c) => [c.port2])];
    this.workers = portsByThread.map((ports, thread) => {
      const workerData: ThreadSetup = { thread, board, ports };
      const worker = new Worker(this.entry, { workerData, transferList: ports, resourceLimits });
      worker.on('error', (error) => {
        if (this.workers.includes(worker)) void this.stop(error);
      });
      worker.unref();
      return worker;
    });
  }

  private async stop(reason: unknown): Promise<void> {
    const ending = this.workers.splice(0).map((worker) => worker.terminate());
    this.failCurrent?.(reason);
    await Promise.all(ending);
  }
}
