import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { eventually } from '../eventually.js';
import { unusedPort } from '../loopback.js';
import { TemporaryFolder } from '../temporary-folder.js';
import { configureTrino } from './trino-config.js';
import type { TrinoAccount } from './trino-config.js';
import { findJava, installTrino } from './trino-install.js';

export interface Trino {
  url: string;
  /** The settings that point a service at it. Unqualified tables are those of `tpch.tiny`. */
  env: Record<string, string>;
  account: TrinoAccount;
  /** Runs any statement, apart from the code under test. Numbers are JavaScript's. */
  query(sql: string): Promise<unknown[][]>;
  stop(): Promise<void>;
}

interface Page {
  nextUri?: string;
  data?: unknown[][];
  error?: { message: string };
}

const START_WITHIN_MS = 300_000;

/** A real Trino on loopback, with the catalogs `tpch` and `memory`. */
export async function startTrino({ forBenchmark = false } = {}): Promise<Trino> {
  const javaBin = await findJava();
  const installation = await installTrino(javaBin);
  // Without its optimising compiler Java starts in half the time, and then runs slower.
  const tuning = forBenchmark ? ['-Xmx3G'] : ['-Xmx1G', '-XX:TieredStopAtLevel=1'];
  for (let attempt = 1; ; attempt++) {
    try {
      return await launch(javaBin, installation, tuning);
    } catch (error) {
      // Trino must be told its port, which another process may take first.
      if (attempt === 3 || !/Failed to bind|already in use/.test(String(error))) throw error;
    }
  }
}

async function launch(javaBin: string, installation: string, tuning: string[]): Promise<Trino> {
  const folder = new TemporaryFolder();
  const port = await unusedPort();
  const url = `http://127.0.0.1:${port}`;
  const account = configureTrino(folder, installation, port);
  const options = [
    ...tuning,
    '-XX:+UseG1GC',
    '-Djdk.attach.allowAttachSelf=true',
    '-Dconfig=etc/config.properties',
    ...['-cp', join(installation, 'lib', '*'), 'io.trino.server.TrinoServer'],
  ];
  const server = spawn(join(javaBin, 'java'), options, { cwd: folder.path });
  const kill = (): void => void server.kill('SIGKILL');
  process.once('exit', kill);
  const closed = once(server, 'close');
  const stop = async (): Promise<void> => {
    process.off('exit', kill);
    kill();
    await closed;
    folder.remove();
  };

  let log = '';
  const started = new Promise<void>((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        log = log.slice(-20_000) + text;
        if (log.includes('SERVER STARTED')) resolve();
      });
    }
    const fail = (): void => reject(new Error(`Trino did not start:\n${log}`));
    closed.then(fail, reject);
    setTimeout(fail, START_WITHIN_MS).unref();
  });
  const query = (sql: string): Promise<unknown[][]> => runStatement(url, sql);
  try {
    await started;
    // It takes a moment more to find its own worker.
    await eventually(() => query('SELECT max(name) FROM region'), START_WITHIN_MS);
  } catch (error) {
    await stop();
    throw error;
  }
  const env = {
    GRAPH_OLAP_WAREHOUSE: 'trino',
    GRAPH_OLAP_TRINO_URL: url,
    GRAPH_OLAP_TRINO_USER: account.user,
    GRAPH_OLAP_TRINO_CATALOG: 'tpch',
    GRAPH_OLAP_TRINO_SCHEMA: 'tiny',
  };
  return { url, env, account, query, stop };
}

async function runStatement(url: string, sql: string): Promise<unknown[][]> {
  const headers = { 'x-trino-user': 'tester', 'x-trino-catalog': 'tpch', 'x-trino-schema': 'tiny' };
  let response = await fetch(`${url}/v1/statement`, { method: 'POST', headers, body: sql });
  const pages: unknown[][][] = [];
  for (;;) {
    if (!response.ok) throw new Error(`Trino answered ${response.status} to ${sql}`);
    const { nextUri, data, error } = (await response.json()) as Page;
    if (error) throw new Error(`${error.message} in ${sql}`);
    pages.push(data ?? []);
    if (!nextUri) return pages.flat();
    response = await fetch(nextUri);
  }
}
