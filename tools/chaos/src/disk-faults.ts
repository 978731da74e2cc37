import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { isRunning } from '@graph-olap/processes';
import type { ProcessIdentity } from '@graph-olap/processes';

// Linux holds up whoever opens a file on which another process has a write lease.
const HOLD_FILES = `
import fcntl, os, signal, sys
signal.signal(signal.SIGIO, signal.SIG_IGN)
held = 0
for path in sys.argv[1:]:
    try:
        fcntl.fcntl(os.open(path, os.O_RDONLY), fcntl.F_SETLEASE, fcntl.F_WRLCK)
        held += 1
    except OSError:
        pass
print(held, flush=True)
sys.stdin.read()
`;
const MOST_FILES_HELD = 500;

export async function filesIn(folder: string): Promise<string[]> {
  const entries = await fs.readdir(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((file) => join(file.parentPath, file.name));
}

/** Makes opening the folder's files hang until `during` ends. False if none could be held. */
export async function stall(folder: string, during: () => Promise<void>): Promise<boolean> {
  // Listing fails if a subfolder is deleted meanwhile.
  const files = (await filesIn(folder).catch(() => [])).slice(-MOST_FILES_HELD);
  const holder = spawn('python3', ['-c', HOLD_FILES, ...files], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const ended = once(holder, 'close');
  const [held] = await Promise.race([once(holder.stdout, 'data'), ended.then(() => [0])]);
  const isStalled = Number(String(held)) > 0;
  if (isStalled) await during();
  holder.stdin.end();
  await ended;
  return isStalled;
}

/** Past this size a process's writes fail, as on a full disk. */
export async function limitFileSize(
  member: ProcessIdentity,
  bytes: number | 'unlimited',
): Promise<void> {
  if (!isRunning(member)) return;
  await promisify(execFile)('prlimit', [`--pid=${member.pid}`, `--fsize=${bytes}:`]).catch(
    (error) => {
      if (isRunning(member)) throw error;
    },
  );
}
