// The files that each mapped table was loaded from are kept, so that it can be loaded again.
import { copyFile, link, mkdir, readFile, realpath, rename, rm, writeFile } from 'node:fs/promises';
import { sha256OfFile } from '@graph-olap/storage';
import type { Source } from '../../engine/graph-engine.js';

const FOLDER = 'sources';
const LIST = `${FOLDER}/tables.json`;

interface KeptSource extends Source {
  /** Of each file. An earlier release noted none. */
  checksums?: string[];
}

/** In the order of loading. */
export async function readSources(): Promise<KeptSource[]> {
  try {
    return JSON.parse(await readFile(LIST, 'utf8'));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw error;
  }
}

/** They are listed all at once, since an edge type that the list lacks counts as a written one. */
export async function keepSources(added: Source[]): Promise<void> {
  const names = added.map(({ table }) => table.name);
  const sources = (await readSources()).filter(({ table }) => !names.includes(table.name));
  await mkdir(FOLDER, { recursive: true });
  for (const { table, files: originals } of added) {
    const files = originals.map((_, index) => `${FOLDER}/${sources.length}-${index}.parquet`);
    for (const [index, file] of files.entries()) await keepFile(originals[index], file);
    sources.push({ table, files, checksums: await Promise.all(files.map(sha256OfFile)) });
  }
  await writeFile(`${LIST}.draft`, JSON.stringify(sources), { flush: true });
  await rename(`${LIST}.draft`, LIST);
}

export async function lacksSources(): Promise<boolean> {
  return !(await readSources()).some(({ checksums }) => checksums);
}

/** A kept file is often the store's own under a second name, and so changes if that does. */
export async function requireSoundSources(): Promise<void> {
  for (const { table, files, checksums } of await readSources()) {
    for (const [index, file] of files.entries()) {
      if ((await sha256OfFile(file)) === checksums?.[index]) continue;
      throw new Error(
        `The snapshot is damaged: a file of ${table.name} does not match its checksum. ` +
          'Nothing was written. Make a new snapshot, and an instance of that.',
      );
    }
  }
}

async function keepFile(path: string, kept: string): Promise<void> {
  const original = await realpath(path);
  await rm(kept, { force: true });
  // A link takes no room, but cannot cross file systems.
  await link(original, kept).catch(() => copyFile(original, kept));
}

export function sourceOf(sources: Source[], name: string): Source {
  const source = sources.find(({ table }) => table.name === name);
  if (source) return source;
  throw new Error(
    `The files that ${name} was loaded from are gone, and the snapshot could not be read ` +
      'when the instance last started. Create another instance.',
  );
}
