import { readFileSync } from 'node:fs';

/**
 * The parent of the `sh -c` that started this process. Undefined if there is no such shell, or no
 * /proc to ask.
 */
function shellsParent() {
  try {
    const [, flag] = readFileSync(`/proc/${process.ppid}/cmdline`, 'utf8').split('\0');
    if (flag !== '-c') return undefined;
    return /^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${process.ppid}/status`, 'utf8'))?.[1];
  } catch {
    return undefined;
  }
}

/**
 * npm and Nx run a command through a shell, which passes no signal on. When either of the two is
 * ended, the change of parents is the only sign that this process should stop too.
 */
export function endWithParent() {
  const lineage = () => `${process.ppid} ${shellsParent()}`;
  const atStart = lineage();
  const watch = setInterval(() => {
    if (lineage() === atStart) return;
    clearInterval(watch);
    process.kill(process.pid, 'SIGTERM');
  }, 200);
  watch.unref();
}
