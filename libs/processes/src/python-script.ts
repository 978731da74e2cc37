import { spawn } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';

export interface Script {
  interpreter: string;
  path: string;
  args?: string[];
  env: NodeJS.ProcessEnv;
  input?: (string | Uint8Array)[];
  signal?: AbortSignal;
}

const KEPT_ERROR_CHARS = 2000;

/**
 * Runs a script to its end and returns what it printed. Its input is left open: the script takes
 * the closing of that as the sign that this process has gone.
 */
export async function runScript(script: Script): Promise<Buffer> {
  const { interpreter, path, args = [], env, input = [], signal } = script;
  signal?.throwIfAborted();
  // In a group of its own, so that it can end whatever it starts.
  const child = spawn(interpreter, [path, ...args], { env, detached: true });
  const output: Buffer[] = [];
  let errors = '';
  child.stdout.on('data', (chunk: Buffer) => output.push(chunk));
  child.stderr.on(
    'data',
    (chunk: Buffer) => (errors = `${errors}${chunk}`.slice(-KEPT_ERROR_CHARS)),
  );
  // A script that ends before it has read everything is reported by its exit.
  child.stdin.on('error', () => {});
  for (const part of input) child.stdin.write(part);

  const kill = (): void => void child.kill('SIGKILL');
  signal?.addEventListener('abort', kill);
  try {
    await once(child, 'close');
  } finally {
    signal?.removeEventListener('abort', kill);
  }
  signal?.throwIfAborted();
  if (child.exitCode !== 0) throw new Error(causeOfExit(child, errors));
  return Buffer.concat(output);
}

function causeOfExit({ exitCode, signalCode }: ChildProcess, errors: string): string {
  if (signalCode) return `Python was ended by ${signalCode}, perhaps for lack of memory`;
  return errors.trim().split('\n').at(-1) || `Python ended with exit code ${exitCode}`;
}
