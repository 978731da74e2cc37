import { spawn } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { nameFromInside } from './account.js';
import type { Account } from './account.js';
import { copyBinaries, installedBinaries, isUsable, reachableFolder } from './binaries.js';
import { Keeper } from './keeper.js';

export interface Run {
  child: ChildProcess;
  /** Resolves once the program has ended, with whether it succeeded. */
  ended: Promise<boolean>;
  /** What the program has logged about why it failed, as one line. */
  complaint(): string;
}

/** Runs PostgreSQL's programs as the account, away from the terminal, under a keeper. */
export class Programs {
  readonly temporaryCopy?: string;
  private readonly binaries: string;
  private readonly keeper: Keeper;

  constructor(
    readonly account: Account,
    private readonly logFile: string,
  ) {
    const installed = installedBinaries();
    if (!isUsable(installed, account)) this.temporaryCopy = reachableFolder(installed, account);
    this.binaries = this.temporaryCopy ?? installed;
    this.keeper = new Keeper(this.temporaryCopy);
  }

  /** Call once, before `run`. Kept out of the constructor so that a failure can be closed. */
  prepare(): void {
    if (this.temporaryCopy) copyBinaries(installedBinaries(), this.temporaryCopy);
  }

  run(program: string, cluster: string, args: string[], input?: number): Run {
    const log = fs.openSync(this.logFile, 'a', 0o600);
    const logStart = fs.fstatSync(log).size;
    const child = spawn(
      join(this.binaries, 'bin', program),
      ['-D', nameFromInside(cluster, this.account), ...args],
      {
        ...this.account,
        cwd: cluster,
        detached: true,
        // The caller's locale and PG* variables must not shape the cluster.
        env: { PATH: process.env.PATH, LC_ALL: 'C', TZ: 'UTC' },
        stdio: [input ?? 'ignore', log, log],
      },
    );
    this.keeper.watch(child);
    fs.closeSync(log);

    let spawnError: Error | undefined;
    const ended = new Promise<boolean>((resolve) => {
      child.once('exit', (code) => resolve(code === 0));
      child.once('error', (error) => {
        spawnError = error;
        resolve(false);
      });
    });
    return { child, ended, complaint: () => spawnError?.message ?? this.complaintFrom(logStart) };
  }

  async close(): Promise<void> {
    await this.keeper.dismiss();
  }

  private complaintFrom(logStart: number): string {
    const logged = fs.readFileSync(this.logFile).subarray(logStart).toString();
    const cause = /(?:FATAL:|PANIC:|error:|could not bind IPv4)\s*(.*)/.exec(logged)?.[1];
    return `${cause ?? 'it ended without giving a reason'} (see ${this.logFile})`;
  }
}
