import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';

const PACKAGE = '@falkordblite/linux-x64';
const PROBE_TIMEOUT_MS = 60_000;

export interface FalkorDbPrograms {
  server: string;
  module: string;
}

/** Those in `folder`, or else those of the optional npm package. Throws if there are neither. */
export function findFalkorDb(folder?: string): FalkorDbPrograms {
  const found = folder ?? packagedFolder();
  return { server: resolve(found, 'redis-server'), module: resolve(found, 'falkordb.so') };
}

function packagedFolder(): string {
  try {
    return join(dirname(createRequire(import.meta.url).resolve(`${PACKAGE}/package.json`)), 'bin');
  } catch {
    throw new Error(`the optional package ${PACKAGE}, for Linux on x64 only, is not installed`);
  }
}

/** Why FalkorDB cannot run on this host and what to do about it, or undefined if it can. */
export async function whyNoFalkorDb(folder?: string): Promise<string | undefined> {
  try {
    await probe(findFalkorDb(folder));
    return undefined;
  } catch (error) {
    return (
      `FalkorDB cannot run on this host: ${(error as Error).message}. Use wrapper_type ryugraph, ` +
      'or set GRAPH_OLAP_FALKORDB_DIR to a folder with a redis-server and a falkordb.so that run here.'
    );
  }
}

/** With nowhere to listen, the server loads its modules and then exits. */
async function probe({ server, module }: FalkorDbPrograms): Promise<void> {
  const args = ['--port', '0', '--loadmodule', module];
  const { PATH, LD_LIBRARY_PATH } = process.env;
  const output = await new Promise<string>((done) => {
    execFile(
      server,
      args,
      { env: { PATH, LD_LIBRARY_PATH }, timeout: PROBE_TIMEOUT_MS },
      (error, stdout, stderr) => done(stdout + stderr || String(error?.message)),
    );
  });
  if (output.includes("Module 'graph' loaded")) return;
  const glibc = /GLIBC_([\d.]+)' not found/.exec(output);
  if (glibc) throw new Error(`its server needs glibc ${glibc[1]} or later`);
  const lines = output.trim().split('\n');
  throw new Error(lines.find((line) => line.includes('failed to load')) ?? lines.at(-1));
}
