import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import fs from 'node:fs/promises';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { checkedKey, checkedPrefix } from './keys.js';
import { ObjectStore } from './object-store.js';
import type { Deleted, OpenObject, StoredObject } from './object-store.js';

export class FolderStore extends ObjectStore {
  readonly folder: string;

  constructor(folder: string) {
    super();
    this.folder = resolve(folder);
  }

  locationOf(key: string): string {
    return this.pathOf(key);
  }

  async write(key: string, content: string): Promise<void> {
    await this.publish(key, (draft) => fs.writeFile(draft, content));
  }

  async read(key: string): Promise<string | undefined> {
    return fs.readFile(this.pathOf(key), 'utf8').catch(ifMissing(undefined));
  }

  async moveIn(key: string, localFile: string): Promise<void> {
    await this.publish(key, async (draft) => {
      try {
        await fs.rename(localFile, draft);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
        await fs.copyFile(localFile, draft);
        await fs.rm(localFile);
      }
    });
  }

  async open(key: string): Promise<OpenObject | undefined> {
    const file = await fs.open(this.pathOf(key)).catch(ifMissing(undefined));
    if (!file) return undefined;
    const { size } = await file.stat();
    return { sizeBytes: size, content: file.createReadStream({ highWaterMark: 1 << 20 }) };
  }

  /** The stored file itself, which the caller must not change. */
  async localPathOf(key: string): Promise<string> {
    const path = this.pathOf(key);
    await fs.access(path, constants.R_OK);
    return path;
  }

  async list(prefix: string): Promise<StoredObject[]> {
    const entries = await fs
      .readdir(this.folderOf(prefix), { recursive: true, withFileTypes: true })
      .catch(ifMissing([]));
    const objects: StoredObject[] = [];
    for (const entry of entries.filter((candidate) => candidate.isFile())) {
      const path = join(entry.parentPath, entry.name);
      const stats = await fs.stat(path).catch(ifMissing(undefined));
      const key = relative(this.folder, path).split(sep).join('/');
      if (stats) objects.push({ key, sizeBytes: stats.size });
    }
    return objects.sort((a, b) => (a.key < b.key ? -1 : 1));
  }

  async deletePrefix(prefix: string): Promise<Deleted> {
    const objects = await this.list(prefix);
    await fs.rm(this.folderOf(prefix), { recursive: true, force: true, maxRetries: 3 });
    return { files: objects.length, bytes: objects.reduce((sum, o) => sum + o.sizeBytes, 0) };
  }

  async ping(): Promise<void> {
    await fs.mkdir(this.folder, { recursive: true });
    await fs.access(this.folder, constants.R_OK | constants.W_OK);
  }

  private async publish(key: string, fill: (draft: string) => Promise<void>): Promise<void> {
    const path = this.pathOf(key);
    const draft = join(dirname(path), `.${randomUUID()}.draft`);
    await fs.mkdir(dirname(path), { recursive: true });
    try {
      await fill(draft);
      await flush(draft);
      await fs.rename(draft, path);
    } finally {
      await fs.rm(draft, { force: true });
    }
  }

  private folderOf(prefix: string): string {
    return resolve(this.folder, checkedPrefix(prefix));
  }

  private pathOf(key: string): string {
    return resolve(this.folder, checkedKey(key));
  }
}

/** The database may call a snapshot ready only once its files would survive a power cut. */
async function flush(path: string): Promise<void> {
  const file = await fs.open(path, 'r+');
  try {
    await file.datasync();
  } finally {
    await file.close();
  }
}

function ifMissing<T>(fallback: T): (error: NodeJS.ErrnoException) => T {
  return (error) => {
    if (error.code === 'ENOENT') return fallback;
    throw error;
  };
}
