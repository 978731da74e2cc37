import { fork } from 'node:child_process';
import { join } from 'node:path';
import { repositoryRoot } from './repository.js';

export interface StackOptions {
  home: string;
  /** Without it the stack serves the sample data and, unless given `--no-demo`, demonstrates. */
  dataDir?: string;
  /** The only `GRAPH_OLAP_*` settings that the stack sees. */
  env?: NodeJS.ProcessEnv;
  args?: string[];
}

export interface LaunchedStack {
  /** The CLI's process id, which also names its process group. */
  pid: number;
  /** Rejects, with what the CLI printed, if it ends before the stack is ready. */
  ready: Promise<string>;
  /** The CLI's exit code; null if a signal ended it. */
  exited: Promise<number | null>;
  /** What the CLI has printed so far, on both streams. */
  output(): string;
  stop(): Promise<void>;
}

export interface Stack extends LaunchedStack {
  url: string;
}

/** This process's environment without the developer's own settings, such as a database URL. */
export function neutralEnvironment(): NodeJS.ProcessEnv {
  const variables = Object.entries(process.env);
  return Object.fromEntries(variables.filter(([name]) => !name.startsWith('GRAPH_OLAP_')));
}

/** Runs the built `graph-olap up` on a free port. The stack ends when this process does. */
export function launchStack({ home, dataDir, env, args = [] }: StackOptions): LaunchedStack {
  const data = dataDir === undefined ? [] : ['--data', dataDir];
  const cli = fork(
    join(repositoryRoot(), 'dist', 'cli', 'main.js'),
    ['up', '--port', '0', '--home', home, ...data, ...args],
    { env: { ...neutralEnvironment(), ...env }, execArgv: [], silent: true, detached: true },
  );
  let output = '';
  const exited = new Promise<number | null>((resolve) => cli.once('close', resolve));
  const ready = new Promise<string>((resolve, reject) => {
    for (const stream of [cli.stdout, cli.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => {
        output += text;
        const url = /ready at (http:\S+) /.exec(output)?.[1];
        if (url) resolve(url);
      });
    }
    void exited.then(() => reject(new Error(`The stack ended before it was ready:\n${output}`)));
  });
  // A caller that expects the start to fail looks at `exited` alone.
  ready.catch(() => {});
  const stop = async (): Promise<void> => {
    cli.kill('SIGTERM');
    await exited;
  };
  return { pid: cli.pid as number, ready, exited, output: () => output, stop };
}

/** Launches a stack and waits until it is ready. */
export async function startStack(options: StackOptions): Promise<Stack> {
  const stack = launchStack(options);
  return { ...stack, url: await stack.ready };
}
