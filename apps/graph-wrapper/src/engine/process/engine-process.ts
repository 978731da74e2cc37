import { fork } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { AppError } from '@graph-olap/domain';
import { MAX_CONCURRENT_CALLS } from './protocol.js';
import type { Call, EngineMessage, Operations } from './protocol.js';

/** The engine's process ended while a call was waiting for it. */
export class EngineExit extends Error {
  constructor(
    readonly reason: 'stopped' | 'crashed' | 'out of memory',
    /** No other call was under way, so this one is the cause of a crash. */
    readonly wasAlone: boolean,
  ) {
    super(`The graph engine ${reason === 'out of memory' ? 'ran out of memory' : reason}.`);
  }
}

interface Waiting {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** One life of the engine's process. */
export class EngineProcess {
  memoryBytes = 0;
  /** The process is killed if it grows past this. */
  memoryLimit = Infinity;
  readonly ended: Promise<void>;

  private readonly child: ChildProcess;
  private readonly waiting = new Map<number, Waiting>();
  private nextId = 0;
  private endReason?: EngineExit['reason'];

  constructor(program: URL, env: NodeJS.ProcessEnv = {}) {
    this.child = fork(program, {
      serialization: 'advanced',
      // Ladybug's binding sets keys by assignment, which would swallow one named `__proto__`.
      execArgv: ['--disable-proto=delete'],
      // Each running statement holds one of libuv's threads.
      env: { ...env, TZ: 'UTC', UV_THREADPOOL_SIZE: String(MAX_CONCURRENT_CALLS + 4) },
    });
    this.child.on('message', (message: EngineMessage) => this.receive(message));
    this.ended = new Promise<unknown>((resolve) => {
      this.child.once('exit', resolve).on('error', resolve);
    }).then(() => this.failWaitingCalls());
  }

  get isAlive(): boolean {
    return this.endReason === undefined;
  }

  call<Name extends keyof Operations>(
    operation: Name,
    ...args: Parameters<Operations[Name]>
  ): ReturnType<Operations[Name]> {
    const call: Call = { id: this.nextId++, operation, args };
    return new Promise<unknown>((resolve, reject) => {
      if (this.endReason) return reject(new EngineExit(this.endReason, false));
      this.waiting.set(call.id, { resolve, reject });
      // A failed send means that the process is ending, which fails the call.
      this.child.send(call, () => {});
    }) as ReturnType<Operations[Name]>;
  }

  /** Safe at any moment: what is committed is on disk. */
  kill(reason: EngineExit['reason'] = 'stopped'): Promise<void> {
    this.endReason ??= reason;
    this.child.kill('SIGKILL');
    return this.ended;
  }

  private receive(message: EngineMessage): void {
    if (message.type === 'memory') {
      this.memoryBytes = message.bytes;
      if (message.bytes > this.memoryLimit) void this.kill('out of memory');
      return;
    }
    const { id, value, failure } = message;
    const waiting = this.waiting.get(id);
    this.waiting.delete(id);
    if (!failure) waiting?.resolve(value);
    else if (!failure.code) waiting?.reject(new Error(failure.message));
    else waiting?.reject(new AppError(failure.code, failure.message, failure.details));
  }

  private failWaitingCalls(): void {
    this.endReason ??= 'crashed';
    this.memoryBytes = 0;
    const exit = new EngineExit(this.endReason, this.waiting.size === 1);
    for (const { reject } of this.waiting.values()) reject(exit);
    this.waiting.clear();
  }
}
