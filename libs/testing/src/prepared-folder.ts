import { existsSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import lockfile from 'proper-lockfile';
import { repositoryRoot } from './repository.js';

/** Test files run side by side, and several may want one folder. */
const LOCK = {
  realpath: false,
  stale: 120_000,
  retries: { forever: true, minTimeout: 500, maxTimeout: 500 },
};

/**
 * A folder under `.dev` that `prepare` fills on first use, and later runs find ready.
 * Put a version in the name, so that a new version gets a new folder.
 */
export async function preparedFolder(
  name: string,
  prepare: (folder: string) => Promise<void>,
): Promise<string> {
  const folder = join(repositoryRoot(), '.dev', name);
  const finished = join(folder, 'finished');
  await mkdir(dirname(folder), { recursive: true });
  const release = await lockfile.lock(folder, LOCK);
  try {
    if (!existsSync(finished)) {
      await rm(folder, { recursive: true, force: true });
      await mkdir(folder);
      await prepare(folder);
      await writeFile(finished, '');
    }
  } finally {
    await release();
  }
  return folder;
}
