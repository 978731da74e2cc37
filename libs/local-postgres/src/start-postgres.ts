import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { accountFor, handOver } from './account.js';
import { createCluster, SUPERUSER } from './create-cluster.js';
import { LOOPBACK } from './free-port.js';
import { clearLastRun } from './last-run.js';
import { Programs } from './programs.js';
import { runServer } from './run-server.js';

export interface PostgresOptions {
  /** Holds the database from one start to the next. Made if missing. */
  folder: string;
  /** Default: `postgres.log` in the folder. */
  logFile?: string;
  /** Default: a free port. */
  port?: number;
}

export interface LocalPostgres {
  /** Connects as a superuser, on loopback. */
  url: string;
  /** Resolves once the server has ended, whether it was stopped or it crashed. */
  ended: Promise<void>;
  stop(): Promise<void>;
}

/** Starts a PostgreSQL that ends when this process does, and that Ctrl-C does not reach. */
export async function startPostgres(options: PostgresOptions): Promise<LocalPostgres> {
  const folder = resolve(options.folder);
  const cluster = join(folder, 'data');
  const passwordFile = join(folder, 'password');
  const logFile = options.logFile ?? join(folder, 'postgres.log');
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  fs.mkdirSync(dirname(logFile), { recursive: true });
  await clearLastRun(folder, cluster);

  const programs = new Programs(accountFor(cluster), logFile);
  try {
    programs.prepare();
    if (!fs.existsSync(cluster)) await createCluster(programs, cluster, passwordFile);
    handOver(cluster, programs.account);
    const password = fs.readFileSync(passwordFile, 'utf8');
    const { server, port } = await runServer(programs, cluster, options.port);
    const ended = server.ended.then(() => programs.close());
    return {
      url: `postgres://${SUPERUSER}:${password}@${LOOPBACK}:${port}/postgres`,
      ended,
      stop: () => {
        // The fast shutdown: SIGTERM would wait for every client to leave.
        server.child.kill('SIGINT');
        return ended;
      },
    };
  } catch (error) {
    await programs.close();
    throw error;
  }
}
