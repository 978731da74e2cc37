// The files that each mapped table was loaded from are kept, so that it can be loaded again.
import { copyFile, link, mkdir, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import type { TableDefinition } from '../../engine/graph-engine.js';

const FOLDER = 'sources';
const LIST = `${FOLDER}/tables.json`;

export interface Source {
  table: TableDefinition;
  files: string[];
}

/** In the order of loading. */
export async function readSources(): Promise<Source[]> {
  try {
    return JSON.parse(await readFile(LIST, 'utf8'));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw error;
  }
}

export async function keepSource(table: TableDefinition, originals: string[]): Promise<void> {
  const others = (await readSources()).filter((source) => source.table.name !== table.name);
  const files = originals.map((_, index) => `${FOLDER}/${others.length}-${index}.parquet`);
  await mkdir(FOLDER, { recursive: true });
  for (const [index, file] of files.entries()) {
    const original = await realpath(originals[index]);
    await rm(file, { force: true });
    // A link takes no room, but cannot cross file systems.
    await link(original, file).catch(() => copyFile(original, file));
  }
  await writeFile(LIST, JSON.stringify([...others, { table, files }]), { flush: true });
}

export function sourceOf(sources: Source[], name: string): Source {
  const source = sources.find(({ table }) => table.name === name);
  if (source) return source;
  throw new Error(`The files that ${name} was loaded from are gone. Create another instance.`);
}
