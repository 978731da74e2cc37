import fs from 'node:fs';
import { resolve } from 'node:path';
import { LOOPBACK } from '@graph-olap/local-postgres';
import { DEFAULT_HOME, DEFAULT_PORT } from './defaults.js';

export interface UpFlags {
  port?: string;
  home?: string;
  data?: string;
  demo: boolean;
}

export interface StackSettings {
  /** 0 picks a free port. */
  port: number;
  home: string;
  /** Undefined serves the sample data. */
  dataDir?: string;
  /** Trino is the warehouse, so no folder is served. */
  usesTrino: boolean;
  /** Undefined runs the embedded database. */
  databaseUrl?: string;
  internalApiKey?: string;
  /** A name is enough to call the API, so the demonstration can. */
  trustsNames: boolean;
}

/** A flag wins over its variable, and an empty variable counts as unset. */
export function readSettings(flags: UpFlags, env: NodeJS.ProcessEnv): StackSettings {
  if (env.GRAPH_OLAP_HOST && env.GRAPH_OLAP_HOST !== LOOPBACK) {
    throw new Error(`The local stack listens on ${LOOPBACK} only. Unset GRAPH_OLAP_HOST.`);
  }
  for (const name of ['home', 'data'] as const) {
    if (flags[name] === '') throw new Error(`--${name} is empty. Give it a folder.`);
  }
  const dataDir = flags.data ?? env.GRAPH_OLAP_DATA_DIR;
  const usesTrino = env.GRAPH_OLAP_WAREHOUSE === 'trino';
  if (usesTrino && dataDir) {
    throw new Error(
      'With GRAPH_OLAP_WAREHOUSE=trino no folder is served. Leave out --data and GRAPH_OLAP_DATA_DIR.',
    );
  }
  return {
    port: parsePort(flags.port ?? (env.GRAPH_OLAP_PORT || DEFAULT_PORT)),
    home: resolve(flags.home ?? (env.GRAPH_OLAP_HOME || DEFAULT_HOME)),
    dataDir: dataDir ? readableFolder(resolve(dataDir)) : undefined,
    usesTrino,
    databaseUrl: env.GRAPH_OLAP_DATABASE_URL || undefined,
    internalApiKey: env.GRAPH_OLAP_INTERNAL_API_KEY || undefined,
    trustsNames: (env.GRAPH_OLAP_AUTH || 'local') === 'local',
  };
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new Error(
    `The port (--port or GRAPH_OLAP_PORT) must be a whole number from 0 to 65535, not "${text}".`,
  );
}

const FOLDER_PROBLEMS: Record<string, string> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'is a file',
};

function readableFolder(path: string): string {
  try {
    fs.opendirSync(path).closeSync();
    return path;
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    const problem = FOLDER_PROBLEMS[code] ?? `cannot be read (${code})`;
    throw new Error(`The data folder ${path} ${problem}. Give --data a folder of data files.`, {
      cause: error,
    });
  }
}
