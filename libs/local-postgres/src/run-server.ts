import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { freePort, LOOPBACK } from './free-port.js';
import { readPidFile, recordRun } from './last-run.js';
import type { Programs, Run } from './programs.js';

const SETTINGS = [
  `listen_addresses=${LOOPBACK}`,
  'unix_socket_directories=',
  'max_connections=300',
];

/** Another program took the port first, or a killed server's helpers have yet to notice. */
const PASSING_FAULT = /already in use|still in use/;
const ATTEMPTS = 20;

/** Starts the server and waits until it takes connections. */
export async function runServer(
  programs: Programs,
  cluster: string,
  wantedPort?: number,
): Promise<{ server: Run; port: number }> {
  for (let attempt = 1; ; attempt++) {
    const port = wantedPort ?? (await freePort());
    const options = [...SETTINGS, `port=${port}`].flatMap((setting) => ['-c', setting]);
    const server = programs.run('postgres', cluster, options);
    if (server.child.pid) recordRun(dirname(cluster), server.child.pid, programs.temporaryCopy);
    if (await becomesReady(server, cluster)) return { server, port };

    const complaint = server.complaint();
    if (attempt === ATTEMPTS || !PASSING_FAULT.test(complaint)) {
      throw new Error(`PostgreSQL did not start: ${complaint}.`);
    }
    await setTimeout(100);
  }
}

/** Watches the server's own status line, as pg_ctl does. */
async function becomesReady(server: Run, cluster: string): Promise<boolean> {
  for (;;) {
    const { pid, status } = readPidFile(cluster);
    if (pid === server.child.pid && status === 'ready') return true;
    const hasEnded = await Promise.race([server.ended.then(() => true), setTimeout(10, false)]);
    if (hasEnded) return false;
  }
}
