import { isRunning } from '@graph-olap/processes';
import type { ProcessIdentity } from '@graph-olap/processes';
import { processTree } from '@graph-olap/testing';
import type { SeenProcess } from '@graph-olap/testing';

/** The processes below this one. No other is ever signalled. */
export class Family {
  private readonly seen = new Map<string, SeenProcess>();

  /** Those below `root` now. They are remembered, since an orphan leaves the tree. */
  look(root = process.pid): SeenProcess[] {
    const found = processTree(root).filter(({ pid }) => pid !== root);
    for (const member of found) this.seen.set(`${member.pid}/${member.started}`, member);
    return found;
  }

  running(program: string): SeenProcess[] {
    return this.look().filter(({ command }) => command.includes(program));
  }

  survivors(): SeenProcess[] {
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
