import fs from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { identify, isRunning } from '@graph-olap/processes';
import type { ProcessIdentity } from '@graph-olap/processes';

interface LastRun {
  starter?: ProcessIdentity;
  server?: ProcessIdentity;
  temporaryCopy?: string;
}

const RECORD = 'last-run.json';
const ORPHAN_GRACE_MS = 60_000;

export function recordRun(folder: string, serverPid: number, temporaryCopy?: string): void {
  const run: LastRun = { starter: identify(process.pid), server: identify(serverPid) };
  fs.writeFileSync(join(folder, RECORD), JSON.stringify({ ...run, temporaryCopy }));
}

/** The lines of the file in which the server states its process id and, later, its status. */
export function readPidFile(cluster: string): { pid: number; status?: string } {
  const lines = readIfPresent(join(cluster, 'postmaster.pid')).split('\n');
  return { pid: Number(lines[0]), status: lines[7]?.trim() };
}

/** Clears away what a run that was killed has left. Refuses if that run is alive. */
export async function clearLastRun(folder: string, cluster: string): Promise<void> {
  const { starter, server, temporaryCopy } = readLastRun(folder);
  if (!server) return;
  if (isRunning(server)) {
    if (starter && isRunning(starter)) {
      throw new Error(`Process ${starter.pid} already runs the database in ${folder}. Stop it.`);
    }
    await stopOrphan(server);
  }
  // PostgreSQL would take a zombie, or a stranger that has the same id by now, for a live server.
  if (readPidFile(cluster).pid === server.pid) fs.rmSync(join(cluster, 'postmaster.pid'));
  if (temporaryCopy && basename(temporaryCopy).startsWith('graph-olap-postgres-')) {
    fs.rmSync(temporaryCopy, { recursive: true, force: true });
  }
}

async function stopOrphan(server: ProcessIdentity): Promise<void> {
  const deadline = Date.now() + ORPHAN_GRACE_MS;
  try {
    process.kill(server.pid, 'SIGINT');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
  while (isRunning(server)) {
    if (Date.now() > deadline) {
      throw new Error(`An earlier PostgreSQL does not stop. End process ${server.pid}.`);
    }
    await setTimeout(20);
  }
}

function readLastRun(folder: string): LastRun {
  try {
    return JSON.parse(readIfPresent(join(folder, RECORD)));
  } catch {
    return {};
  }
}

function readIfPresent(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return '';
    throw error;
  }
}
