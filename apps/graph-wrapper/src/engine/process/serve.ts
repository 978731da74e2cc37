// The side of the protocol that runs in an engine's process.
import { setTimeout as sleep } from 'node:timers/promises';
import { AppError, messageOf } from '@graph-olap/domain';
import type { Call, EngineMessage, Failure, Operations } from './protocol.js';

const MEMORY_REPORT_MS = 200;

/** `process.exit` would wait for a statement that is stuck. */
export function die(): never {
  process.kill(process.pid, 'SIGKILL');
  throw new Error('The process outlived its kill.');
}

function send(message: EngineMessage): void {
  process.send?.(message, (error: Error | null) => error && die());
}

function describe(error: unknown): Failure {
  if (!(error instanceof AppError)) return { message: messageOf(error) };
  return { message: error.message, code: error.code, details: error.details };
}

async function reportMemory(otherBytes: () => Promise<number>): Promise<void> {
  for (;;) {
    send({ type: 'memory', bytes: process.memoryUsage.rss() + (await otherBytes()) });
    await sleep(MEMORY_REPORT_MS);
  }
}

/** Answers the wrapper until it goes. `otherBytes` is the engine's memory outside this process. */
export function serve(operations: Operations, otherBytes = async () => 0): void {
  process.on('message', ({ id, operation, args }: Call) => {
    const run = operations[operation] as (...args: unknown[]) => Promise<unknown>;
    run(...args).then(
      (value) => send({ type: 'answer', id, value }),
      (error) => send({ type: 'answer', id, failure: describe(error) }),
    );
  });
  process.on('disconnect', die);
  void reportMemory(otherBytes);
}
