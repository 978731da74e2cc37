// Large arrays pass between the processes as files. Sent as a message, ten million edges would be
// copied three times over, and would hold up the answers to queries for two seconds.
import { randomUUID } from 'node:crypto';
import { open, rm, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Adjacency, ListItem, NodeLists } from '../graph-engine.js';

/** The path of each array. */
export type EdgeFiles = { [Name in keyof Adjacency]: string };

export type ListFiles = Omit<NodeLists, 'items'> & { items: string };

const READ_BYTES = 64 * 1024 * 1024;

async function saveArray(folder: string, array: NodeJS.TypedArray): Promise<string> {
  const path = resolve(folder, randomUUID());
  await writeFile(path, array);
  return path;
}

export async function saveLists(folder: string, lists: NodeLists): Promise<ListFiles> {
  return { ...lists, items: await saveArray(folder, lists.items) };
}

export async function takeLists(files: ListFiles, item: ListItem): Promise<NodeLists> {
  const memory = await readShared(files.items).finally(() => rm(files.items, { force: true }));
  const items = item === 'FLOAT' ? new Float32Array(memory) : new BigInt64Array(memory);
  return { ...files, items };
}

export async function saveEdges(folder: string, edges: Adjacency): Promise<EdgeFiles> {
  const save = (array: NodeJS.TypedArray): Promise<string> => saveArray(folder, array);
  return {
    offsets: await save(edges.offsets),
    targets: await save(edges.targets),
    weights: edges.weights && (await save(edges.weights)),
  };
}

/** Reads the files into shared memory, which the pool's threads need not copy, and deletes them. */
export async function takeEdges(files: EdgeFiles): Promise<Adjacency> {
  try {
    return {
      offsets: new Uint32Array(await readShared(files.offsets)),
      targets: new Uint32Array(await readShared(files.targets)),
      weights: files.weights ? new Float64Array(await readShared(files.weights)) : undefined,
    };
  } finally {
    await Promise.all(Object.values(files).map((path) => path && rm(path, { force: true })));
  }
}

async function readShared(path: string): Promise<SharedArrayBuffer> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const memory = new SharedArrayBuffer(size);
    for (let done = 0; done < size;) {
      const part = new Uint8Array(memory, done, Math.min(READ_BYTES, size - done));
      const { bytesRead } = await file.read(part, 0, part.length);
      if (bytesRead === 0) throw new Error(`${path} ended early.`);
      done += bytesRead;
    }
    return memory;
  } finally {
    await file.close();
  }
}
