import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { identify, isRunning } from '@graph-olap/processes';
import type { ProcessIdentity } from '@graph-olap/processes';

export interface Descendant extends ProcessIdentity {
  command: string;
}

/** The processes below this one. No other is ever signalled. */
export class Family {
  private readonly seen = new Map<string, Descendant>();

  /** Those below `root` now. They are remembered, since an orphan leaves the tree. */
  async look(root = process.pid): Promise<Descendant[]> {
    const { stdout } = await promisify(execFile)('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args=']);
    const rows = [...stdout.matchAll(/^ *(\d+) +(\d+) (.*)$/gm)].map(
      ([, pid, parent, command]) => ({
        pid: Number(pid),
        parent: Number(parent),
        command,
      }),
    );
    const tree = rows.filter(({ parent }) => parent === root);
    for (const member of tree) tree.push(...rows.filter(({ parent }) => parent === member.pid));
    const found = tree.flatMap(({ pid, command }) => {
      const identity = identify(pid);
      return identity ? [{ ...identity, command }] : [];
    });
    for (const member of found) this.seen.set(`${member.pid}/${member.started}`, member);
    return found;
  }

  async running(program: string): Promise<Descendant[]> {
    return (await this.look()).filter(({ command }) => command.includes(program));
  }

  survivors(): Descendant[] {
    return [...this.seen.values()].filter(isRunning);
  }

  /** False if it has ended already. */
  signal(member: ProcessIdentity, signal: NodeJS.Signals): boolean {
    try {
      return isRunning(member) && process.kill(member.pid, signal);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ESRCH') return false;
      throw error;
    }
  }
}
