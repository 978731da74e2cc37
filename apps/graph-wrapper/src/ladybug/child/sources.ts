// The files that each mapped table was loaded from are kept, so that it can be loaded again.
import { copyFile, link, mkdir, readFile, realpath, rename, rm, writeFile } from 'node:fs/promises';
import type { Source } from '../../engine/graph-engine.js';

const FOLDER = 'sources';
const LIST = `${FOLDER}/tables.json`;

/** In the order of loading. */
export async function readSources(): Promise<Source[]> {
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
    sources.push({ table, files });
  }
  await writeFile(`${LIST}.draft`, JSON.stringify(sources), { flush: true });
  await rename(`${LIST}.draft`, LIST);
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
