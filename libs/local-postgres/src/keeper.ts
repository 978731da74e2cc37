import { spawn } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';

// Each line of input is the process group to watch, or empty for none. The input ends when the
// starter does, however it dies. SIGINT is PostgreSQL's fast, clean shutdown. The trap outlasts
// tools that signal a whole process tree.
const SCRIPT = `
trap '' INT TERM HUP
while read -r line; do group=$line; done
[ -z "$group" ] || kill -s INT -- "-$group"
[ -z "$1" ] || rm -rf -- "$1"
`;

/** A small shell process that cleans up after a starter that was killed. */
export class Keeper {
  private readonly shell: ChildProcess;
  private readonly ended: Promise<unknown>;

  /** @param temporaryFolder Removed when the keeper ends. */
  constructor(temporaryFolder = '') {
    this.shell = spawn('/bin/sh', ['-c', SCRIPT, 'postgres-keeper', temporaryFolder], {
      cwd: '/',
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    this.ended = new Promise((resolve) => this.shell.once('exit', resolve).once('error', resolve));
    // A keeper that someone has killed is no reason to stop the database.
    this.shell.stdin?.on('error', () => {});
  }

  /** Watches one detached child at a time, until it exits. */
  watch(child: ChildProcess): void {
    this.shell.stdin?.write(`${child.pid ?? ''}\n`);
    child.once('exit', () => this.shell.stdin?.write('\n'));
  }

  async dismiss(): Promise<void> {
    this.shell.stdin?.end();
    await this.ended;
  }
}
