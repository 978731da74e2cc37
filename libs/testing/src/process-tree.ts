import { execFileSync } from 'node:child_process';
import { identify, isRunning } from '@graph-olap/processes';
import type { ProcessIdentity } from '@graph-olap/processes';

export interface SeenProcess extends ProcessIdentity {
  command: string;
}

/** A process and all below it, as `ps` shows them now. */
export function processTree(root: number): SeenProcess[] {
  const table = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' });
  const rows = [...table.matchAll(/^ *(\d+) +(\d+) (.*)$/gm)].map(([, pid, parent, command]) => ({
    pid: Number(pid),
    parent: Number(parent),
    command,
  }));
  const tree = rows.filter(({ pid }) => pid === root);
  for (const member of tree) tree.push(...rows.filter(({ parent }) => parent === member.pid));
  return tree.flatMap(({ pid, command }) => {
    const identity = identify(pid);
    return identity ? [{ ...identity, command }] : [];
  });
}

export function findProcess(root: number, command: string): SeenProcess {
  const found = processTree(root).find((member) => member.command.includes(command));
  if (!found) throw new Error(`No process below ${root} runs ${command}.`);
  return found;
}

/** The commands of those that still run. */
export function survivors(processes: SeenProcess[]): string[] {
  return processes.filter(isRunning).map(({ command }) => command);
}
