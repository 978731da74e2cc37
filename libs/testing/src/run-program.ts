import { spawn } from 'node:child_process';
import type { SpawnOptions } from 'node:child_process';

export interface Finished {
  /** Null if a signal ended it. */
  status: number | null;
  stdout: string;
  stderr: string;
}

/**
 * Runs a program to its end. Use it in place of `spawnSync`: a blocked event loop does not see a
 * server close an idle connection, and the next request then fails on that connection.
 */
export function runProgram(
  program: string,
  args: string[],
  { input, ...options }: SpawnOptions & { input?: string } = {},
): Promise<Finished> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { ...options, stdio: 'pipe' });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const) {
      child[name].setEncoding('utf8').on('data', (text: string) => (output[name] += text));
    }
    // A program that ends without reading its input is judged by its status.
    child.stdin.on('error', () => {}).end(input);
    child.once('error', reject);
    child.once('close', (status) => resolve({ status, ...output }));
  });
}

/** What a program printed. Throws, with all its output, unless it succeeded. */
export async function outputOf(...call: Parameters<typeof runProgram>): Promise<string> {
  const { status, stdout, stderr } = await runProgram(...call);
  if (status === 0) return stdout;
  throw new Error(`${[call[0], ...call[1]].join(' ')} ended with ${status}:\n${stdout}${stderr}`);
}
