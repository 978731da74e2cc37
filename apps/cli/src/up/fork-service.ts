import { fork } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { stopChild } from '@graph-olap/processes';
import type { ServiceMessage } from '@graph-olap/processes';
import type { Started } from './supervisor.js';

/** A service gives up on its own shutdown well before this. */
const STOP_GRACE_MS = 45_000;
const DESCENDANTS_GRACE_MS = 3_000;

/** Forks `dist/<name>/main.js` and waits until it listens. */
export async function forkService(
  name: string,
  env: NodeJS.ProcessEnv,
  logFile: string,
  cancelled: AbortSignal,
): Promise<Started> {
  const log = fs.openSync(logFile, 'a', 0o600);
  const logStart = fs.fstatSync(log).size;
  const child = fork(fileURLToPath(new URL(`../${name}/main.js`, import.meta.url)), {
    env,
    execArgv: [],
    // A process group of its own keeps Ctrl-C from it, so that services stop in order.
    detached: true,
    stdio: ['ignore', log, log, 'ipc'],
  });
  fs.closeSync(log);

  const exited = new Promise<void>((resolve) => {
    child.once('exit', () => resolve()).on('error', () => resolve());
  });
  const ended = exited.then(() => endDescendants(child));
  const stop = (): Promise<void> => stopChild(child, STOP_GRACE_MS).then(() => ended);

  cancelled.addEventListener('abort', stop);
  const message = await firstMessage(child);
  cancelled.removeEventListener('abort', stop);
  if (message?.type === 'listening') return { ended, stop };

  await stop();
  const reason = message?.reason ?? `${crashReason(logFile, logStart)} (see ${logFile})`;
  throw new Error(`The ${name} did not start: ${reason}`);
}

/** Undefined if the child went without a word. Messages all arrive before the disconnect. */
function firstMessage(child: ChildProcess): Promise<ServiceMessage | undefined> {
  return new Promise((resolve) => {
    child.once('message', (message) => resolve(message as ServiceMessage));
    child.once('disconnect', () => resolve(undefined)).once('error', () => resolve(undefined));
  });
}

function crashReason(logFile: string, logStart: number): string {
  const logged = fs.readFileSync(logFile).subarray(logStart).toString();
  return /^\w*Error.*?: (.*)$/m.exec(logged)?.[1] ?? 'it ended without giving a reason';
}

/** A service's own children end when it does. This waits for them, and kills any that hang. */
async function endDescendants({ pid }: ChildProcess): Promise<void> {
  if (pid === undefined) return;
  const deadline = Date.now() + DESCENDANTS_GRACE_MS;
  while (signalGroup(pid, 0)) {
    if (Date.now() > deadline) {
      signalGroup(pid, 'SIGKILL');
      return;
    }
    await setTimeout(10);
  }
}

/** False if the group has no members left. */
function signalGroup(leader: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(-leader, signal);
  } catch {
    return false;
  }
}
