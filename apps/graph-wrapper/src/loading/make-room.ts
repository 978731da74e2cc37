import { readdir, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { listFiles, totalBytes } from './folder-copy.js';

async function measure(path: string) {
  return { path, usedAt: (await stat(path)).mtimeMs, bytes: totalBytes(await listFiles(path)) };
}

/**
 * Removes the subfolders that were used longest ago, until the rest fit. Each is first moved to
 * `bin`, so that nobody finds half of one. Other processes may be removing some too.
 */
export async function makeRoom(folder: string, maxBytes: number, bin: string): Promise<void> {
  const names = await readdir(folder);
  const found = await Promise.all(names.map((name) => measure(join(folder, name)).catch(() => [])));
  let bytes = 0;
  for (const entry of found.flat().sort((a, b) => b.usedAt - a.usedAt)) {
    bytes += entry.bytes;
    if (bytes <= maxBytes) continue;
    await rename(entry.path, bin).catch((error) => {
      if (error.code !== 'ENOENT') throw error;
    });
    await rm(bin, { recursive: true, force: true });
  }
}
