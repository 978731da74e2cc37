import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { handOver } from './account.js';
import type { Programs } from './programs.js';

export const SUPERUSER = 'graph_olap';

const INITDB_OPTIONS = [
  `--username=${SUPERUSER}`,
  '--pwfile=/dev/stdin',
  '--auth=scram-sha-256',
  '--encoding=UTF8',
  // The built-in provider knows the case of every letter and needs no locale from the host.
  '--locale=C',
  '--locale-provider=builtin',
  '--builtin-locale=C.UTF-8',
  '--no-instructions',
];

/** Builds the cluster under another name first, so that it exists whole or not at all. */
export async function createCluster(
  programs: Programs,
  cluster: string,
  passwordFile: string,
): Promise<void> {
  removeDrafts(cluster);
  const draft = fs.mkdtempSync(draftPrefix(cluster));
  fs.writeFileSync(passwordFile, randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
  handOver(draft, programs.account);
  handOver(passwordFile, programs.account);

  const password = fs.openSync(passwordFile, 'r');
  const initdb = programs.run('initdb', draft, INITDB_OPTIONS, password);
  fs.closeSync(password);
  if (!(await initdb.ended)) {
    throw new Error(`PostgreSQL could not create its database: ${initdb.complaint()}.`);
  }
  fs.renameSync(draft, cluster);
}

function draftPrefix(cluster: string): string {
  return `${cluster}.draft-`;
}

function removeDrafts(cluster: string): void {
  const folder = dirname(cluster);
  const prefix = basename(draftPrefix(cluster));
  for (const name of fs.readdirSync(folder).filter((entry) => entry.startsWith(prefix))) {
    fs.rmSync(join(folder, name), { recursive: true, force: true, maxRetries: 5 });
  }
}
