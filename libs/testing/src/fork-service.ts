import { fork } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { stopChild } from '@graph-olap/processes';
import type { ServiceMessage } from '@graph-olap/processes';
import { repositoryRoot } from './repository.js';
import { neutralEnvironment } from './stack.js';

export interface ForkedService {
  url: string;
  child: ChildProcess;
  /** Its log so far, one JSON line an entry. */
  output(): string;
  stop(): Promise<void>;
}

export function programPath(name: string): string {
  return join(repositoryRoot(), 'dist', name, 'main.js');
}

/** Runs one built service, and waits until it listens. It ends when this process does. */
export function forkService(name: string, settings: NodeJS.ProcessEnv): Promise<ForkedService> {
  const env = { ...neutralEnvironment(), GRAPH_OLAP_PORT: '0', ...settings };
  const child = fork(programPath(name), { env, execArgv: [], silent: true });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (text: string) => (output += text));
  }
  return new Promise((resolve, reject) => {
    child.once('close', () => reject(new Error(`${name} ended:\n${output}`)));
    child.on('message', (message: ServiceMessage) => {
      if (message.type !== 'listening') return;
      const stop = () => stopChild(child, 30_000);
      resolve({ url: message.url, child, output: () => output, stop });
    });
  });
}
