import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

/** A process id with its start time, so that a reused id is not mistaken for the same process. */
export interface ProcessIdentity {
  pid: number;
  started: string;
}

/** Undefined when no such process runs. */
export function identify(pid: number): ProcessIdentity | undefined {
  try {
    const started = process.platform === 'linux' ? startFromProc(pid) : startFromPs(pid);
    return started ? { pid, started } : undefined;
  } catch {
    return undefined;
  }
}

export function isRunning(identity: ProcessIdentity): boolean {
  return identify(identity.pid)?.started === identity.started;
}

function startFromProc(pid: number): string | undefined {
  const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
  // The command name comes in brackets and may hold spaces, so count fields from its end.
  const [state, ...fields] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  if (state === 'Z') return undefined;
  const bootId = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
  const ticksSinceBoot = fields[18];
  return `${bootId}/${ticksSinceBoot}`;
}

function startFromPs(pid: number): string {
  const env = { PATH: process.env.PATH, LC_ALL: 'C', TZ: 'UTC' };
  return execFileSync('ps', ['-o', 'lstart=', '-p', String(pid)], { encoding: 'utf8', env }).trim();
}
