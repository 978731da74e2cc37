import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { sha256OfFile } from '@graph-olap/storage';
import { listFiles } from './folder-copy.js';

export const CHECKSUMS_FILE = 'checksums.json';

async function checksumsOf(folder: string): Promise<Record<string, string>> {
  const checksums: Record<string, string> = {};
  for (const { name } of await listFiles(folder, (entry) => entry !== CHECKSUMS_FILE)) {
    checksums[name] = await sha256OfFile(join(folder, name));
  }
  return checksums;
}

export async function saveChecksums(folder: string): Promise<void> {
  const text = JSON.stringify(await checksumsOf(folder));
  await writeFile(join(folder, CHECKSUMS_FILE), text, { flush: true });
}

/** Throws if any file has been changed, added or removed since they were saved. */
export async function requireUnchanged(folder: string): Promise<void> {
  const saved = JSON.parse(await readFile(join(folder, CHECKSUMS_FILE), 'utf8'));
  if (!isDeepStrictEqual(await checksumsOf(folder), saved)) {
    throw new Error('Its files do not match their checksums.');
  }
}
