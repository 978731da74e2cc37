import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { homeLayout } from '@graph-olap/processes';

const LOG_ROTATION_BYTES = 20 * 1024 * 1024;

export function createHome(home: string): void {
  try {
    fs.mkdirSync(homeLayout(home).logs, { recursive: true, mode: 0o700 });
    fs.accessSync(home, fs.constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot write to the home ${home} (${code}). Choose another with --home.`, {
      cause: error,
    });
  }
}

/** The credential that the services share, made on first use. */
export function internalApiKeyOf(home: string): string {
  const file = join(home, 'internal-api-key');
  if (!fs.statSync(file, { throwIfNoEntry: false })?.size) {
    fs.writeFileSync(file, randomBytes(32).toString('hex'), { mode: 0o600 });
  }
  fs.chmodSync(file, 0o600);
  return fs.readFileSync(file, 'utf8').trim();
}

/** Where a process is about to log. A log that has grown large is set aside first. */
export function prepareLog(home: string, name: string): string {
  const file = join(homeLayout(home).logs, `${name}.log`);
  const size = fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  if (size > LOG_ROTATION_BYTES) fs.renameSync(file, `${file}.1`);
  return file;
}
