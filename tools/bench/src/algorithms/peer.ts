import { spawn } from 'node:child_process';
import type { ChildProcessByStdio } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { pythonEnvironment, repositoryRoot } from '@graph-olap/testing';
import { weightsFor } from './graphs.js';
import type { EdgeList, Form } from './graphs.js';

const SCRIPTS = 'tools/bench/python';

/** Seconds. */
export interface Times {
  wall: number;
  cpu: number;
}

/** Reaches the peer's script as JSON. */
export type PeerJob = { threads: number } & Record<string, unknown>;

/** Files in the folder of Python scripts. */
export interface PeerProgram {
  script: string;
  requirements: string;
}

const GRAPH_PEERS: PeerProgram = { script: 'peer.py', requirements: 'requirements.txt' };

interface Running {
  child: ChildProcessByStdio<Writable, Readable, null>;
  lines: AsyncIterator<string>;
  closed: Promise<unknown>;
}

export class PeerFailure extends Error {}

/** Returns the folder that a Peer reads. */
export function saveEdges(parent: string, edges: EdgeList, form: Form): string {
  const folder = join(parent, form);
  mkdirSync(folder);
  writeFileSync(join(folder, 'sources'), edges.sources);
  writeFileSync(join(folder, 'targets'), edges.targets);
  if (form === 'weighted') writeFileSync(join(folder, 'weights'), weightsFor(edges));
  return folder;
}

/** Another library, holding one graph in a Python process of its own. */
export class Peer<Name extends string = string> {
  private running?: Running;

  constructor(
    readonly name: Name,
    private readonly folder: string,
    private readonly job: PeerJob,
    private readonly program = GRAPH_PEERS,
  ) {}

  /** Undefined if it passes the limit, which ends its process; the next run starts another. */
  async run(kernel: string, limitSeconds: number): Promise<Times | undefined> {
    if (!this.running) await this.start();
    this.running?.child.stdin.write(`${kernel}\n`);
    const timer = setTimeout(() => this.running?.child.kill('SIGKILL'), 1000 * limitSeconds);
    const line = await this.nextLine().finally(() => clearTimeout(timer));
    if (line !== undefined && (await this.nextLine()) !== undefined) return JSON.parse(line);
    await this.stop();
    return undefined;
  }

  /** Of the kernel last run. */
  answer(): Float64Array {
    return new Float64Array(new Uint8Array(readFileSync(join(this.folder, 'answer'))).buffer);
  }

  async stop(): Promise<void> {
    this.running?.child.kill('SIGKILL');
    await this.running?.closed;
    this.running = undefined;
  }

  private async start(): Promise<void> {
    const python = join(
      await pythonEnvironment(`${SCRIPTS}/${this.program.requirements}`),
      'python',
    );
    const threads = String(this.job.threads);
    const script = join(repositoryRoot(), SCRIPTS, this.program.script);
    const child = spawn(python, [script, this.name, this.folder, JSON.stringify(this.job)], {
      stdio: ['pipe', 'pipe', 'inherit'],
      env: { ...process.env, OMP_NUM_THREADS: threads, NUMBA_NUM_THREADS: threads },
    });
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    this.running = { child, lines, closed: once(child, 'close') };
    await this.nextLine();
  }

  /** Undefined if we ended the process. */
  private async nextLine(): Promise<string | undefined> {
    const line = await this.running?.lines.next();
    if (line && !line.done) return line.value;
    if (this.running?.child.killed) return undefined;
    await this.stop();
    throw new PeerFailure('ended without an answer; its own message, if any, is above');
  }
}
