import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { identify } from '@graph-olap/processes';

/** Includes the start time, so that a later process with the same id is another owner. */
function ownerName(pid: number): string | undefined {
  const started = identify(pid)?.started;
  return started && `${pid}-${createHash('sha256').update(started).digest('hex').slice(0, 8)}`;
}

/** Folders for work in progress, named after their process so that a killed one's can be told. */
export class ScratchArea {
  private readonly root: string;
  private readonly owner = ownerName(process.pid) ?? 'unknown';

  constructor(root: string) {
    this.root = resolve(root);
  }

  /** Gives `work` an empty folder, which is gone afterwards. */
  async use<T>(work: (folder: string) => Promise<T>): Promise<T> {
    await fs.mkdir(this.root, { recursive: true });
    const folder = await fs.mkdtemp(join(await fs.realpath(this.root), `${this.owner}.`));
    try {
      return await work(folder);
    } finally {
      await fs.rm(folder, { recursive: true, force: true });
    }
  }

  /** Removes the folders of processes that no longer run. */
  async sweep(): Promise<void> {
    await fs.mkdir(this.root, { recursive: true });
    for (const name of await fs.readdir(this.root)) {
      const [, owner, pid] = /^((\d+)-\w+)\./.exec(name) ?? [];
      if (owner && ownerName(Number(pid)) !== owner) {
        await fs.rm(join(this.root, name), { recursive: true, force: true });
      }
    }
  }
}
