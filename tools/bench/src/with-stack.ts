import { fork } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { Api, startStack, TemporaryFolder } from '@graph-olap/testing';
import type { StackOptions } from '@graph-olap/testing';

export async function withFolder<T>(work: (folder: TemporaryFolder) => Promise<T>): Promise<T> {
  const folder = new TemporaryFolder();
  try {
    return await work(folder);
  } finally {
    folder.remove();
  }
}

/** Runs `work` against a fresh local stack, started as a user would start it. */
export function withStack<T>(
  options: Omit<StackOptions, 'home'>,
  work: (api: Api, home: string) => Promise<T>,
): Promise<T> {
  return withFolder(async (folder) => {
    const home = folder.folder('home');
    const stack = await startStack({ ...options, home, args: ['--no-demo'] });
    try {
      return await work(new Api(stack.url), home);
    } finally {
      await stack.stop();
    }
  });
}

/** Starts one of the benchmark's peer programs, and waits for its one message. */
export function forkPeer<Message>(
  name: string,
  args: string[],
): Promise<{ child: ChildProcess; message: Message }> {
  const child = fork(fileURLToPath(new URL(`./${name}.js`, import.meta.url)), args);
  return new Promise((resolve, reject) => {
    child.once('message', (message) => resolve({ child, message: message as Message }));
    child.once('close', (code) => reject(new Error(`${name} ended with exit code ${code}.`)));
  });
}
