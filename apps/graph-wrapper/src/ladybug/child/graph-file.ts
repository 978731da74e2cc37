// A bulk write is made in a copy of the graph's file, and counts once `current` names that copy.
import { randomUUID } from 'node:crypto';
import { constants, copyFile, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import lbug from '@ladybugdb/core';

const POINTER = 'current';
const FIRST_NAME = 'graph.lbug';
const LOG_SUFFIX = '.wal';

function unlessMissing<T>(fallback: T): (error: NodeJS.ErrnoException) => T {
  return (error) => {
    if (error.code === 'ENOENT') return fallback;
    throw error;
  };
}

async function removeFiles(isUnwanted: (name: string) => boolean): Promise<void> {
  const names = (await readdir('.')).filter((name) => name.includes('.lbug') && isUnwanted(name));
  await Promise.all(names.map((name) => rm(name, { force: true })));
}

export class GraphFile {
  /** Sessions that are open now. */
  sessionCount = 0;
  private isRetired = false;

  private constructor(
    private readonly name: string,
    private readonly poolBytes: number,
    readonly native: lbug.Database,
  ) {}

  /** Also removes what an interrupted write has left. */
  static async openCurrent(poolBytes: number): Promise<GraphFile> {
    const name = await readFile(POINTER, 'utf8').catch(unlessMissing(FIRST_NAME));
    const file = new GraphFile(name, poolBytes, await openNative(name, poolBytes));
    await removeFiles((other) => !other.startsWith(name));
    return file;
  }

  /** Nothing may write meanwhile. */
  async openCopy(): Promise<GraphFile> {
    const name = `${randomUUID()}.lbug`;
    try {
      await copyFile(this.name, name, constants.COPYFILE_FICLONE);
      await copyFile(this.name + LOG_SUFFIX, name + LOG_SUFFIX).catch(unlessMissing(undefined));
      return new GraphFile(name, this.poolBytes, await openNative(name, this.poolBytes));
    } catch (error) {
      await removeFiles((other) => other.startsWith(name));
      throw error;
    }
  }

  async makeCurrent(): Promise<void> {
    await writeFile(`${POINTER}.draft`, this.name, { flush: true });
    await rename(`${POINTER}.draft`, POINTER);
  }

  /** It is closed and deleted when its last session ends. */
  retire(): Promise<void> {
    this.isRetired = true;
    return this.removeIfUnused();
  }

  endSession(): Promise<void> {
    this.sessionCount--;
    return this.removeIfUnused();
  }

  private async removeIfUnused(): Promise<void> {
    if (!this.isRetired || this.sessionCount > 0) return;
    await this.native.close();
    await removeFiles((name) => name.startsWith(this.name));
  }
}

async function openNative(name: string, poolBytes: number): Promise<lbug.Database> {
  const [compress, readOnly, defaultMaxSize, defaultThreshold] = [true, false, 0, -1];
  // A checkpoint waits for every reader, so the writer chooses the moment.
  const autoCheckpoint = false;
  // A kill may cut the log short; what is cut was never committed.
  const failOnTornLog = false;
  const database = new lbug.Database(
    name,
    poolBytes,
    compress,
    readOnly,
    defaultMaxSize,
    autoCheckpoint,
    defaultThreshold,
    failOnTornLog,
  );
  await database.init();
  return database;
}
