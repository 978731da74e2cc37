import { spawn } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { V1EnvVar } from '@kubernetes/client-node';
import { repositoryRoot } from '../../repository.js';
import type { Pod, Store } from './store.js';

/** Where Linux allows, not the address that a program listens on by default. */
export const POD_IP = process.platform === 'linux' ? '127.0.0.2' : '127.0.0.1';
const LOG_TAIL_CHARACTERS = 2048;

/**
 * A pod's container as a local process. `/app` is the repository, each mount a folder, and its
 * port whichever is free. It is held to no limit and no security context, and is not probed.
 */
export class Container {
  readonly exitCode: Promise<number>;
  logTail = '';
  private readonly child: ChildProcess;
  private hasEnded = false;

  /** @throws If a variable refers to a Secret that is not there. */
  constructor(
    private readonly pod: Pod,
    private readonly store: Store,
    private readonly folder: string,
    imageEnv: NodeJS.ProcessEnv,
  ) {
    const [{ command = [], args = [], env = [], volumeMounts = [] }] = pod.spec.containers;
    const variables = Object.fromEntries(env.map((entry) => [entry.name, this.valueOf(entry)]));
    for (const { name } of volumeMounts) mkdirSync(join(folder, name), { recursive: true });
    const [program, ...rest] = [...command, ...args].map((word) => this.localPath(word));
    // The channel ends a service when this process ends, however that comes.
    this.child = spawn(program === 'node' ? process.execPath : program, rest, {
      env: { PATH: process.env.PATH, ...variables, ...imageEnv },
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      detached: true,
    });
    const keep = (text: string) => {
      this.logTail = (this.logTail + text).slice(-LOG_TAIL_CHARACTERS);
    };
    this.child.stdout?.setEncoding('utf8').on('data', keep);
    this.child.stderr?.setEncoding('utf8').on('data', keep);
    this.child.on('error', ({ message }) => keep(message));
    this.child.once('exit', () => {
      this.kill();
      this.hasEnded = true;
    });
    this.exitCode = new Promise((resolve) => this.child.once('close', (c) => resolve(c ?? 137)));
  }

  /** Ends every process in it. */
  kill(): void {
    if (this.hasEnded || !this.child.pid) return;
    try {
      process.kill(-this.child.pid, 'SIGKILL');
    } catch {
      // None of its processes is left.
    }
  }

  async remove(): Promise<void> {
    this.kill();
    await this.exitCode;
    await rm(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  private valueOf({ name, value = '', valueFrom }: V1EnvVar): string {
    if (!valueFrom) {
      const [{ ports = [] }] = this.pod.spec.containers;
      const isPort = name.endsWith('_PORT') && ports.some((p) => p.containerPort === Number(value));
      return isPort ? '0' : this.localPath(value);
    }
    if (valueFrom.fieldRef?.fieldPath === 'status.podIP') return POD_IP;
    const { name: secret = '', key = '' } = valueFrom.secretKeyRef ?? {};
    const found = this.store.secrets.get(secret)?.stringData?.[key];
    if (found === undefined) throw new Error(`secret "${secret}" not found`);
    return found;
  }

  private localPath(text: string): string {
    const [{ volumeMounts = [] }] = this.pod.spec.containers;
    const mounts = volumeMounts.map(({ name, mountPath }) => [mountPath, join(this.folder, name)]);
    for (const [inside, outside] of [['/app', repositoryRoot()], ...mounts]) {
      if (`${text}/`.startsWith(`${inside}/`)) return outside + text.slice(inside.length);
    }
    return text;
  }
}
