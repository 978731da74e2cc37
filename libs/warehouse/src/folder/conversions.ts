import fs from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Sessions } from '../duckdb/sessions.js';
import { convertFile } from '../files/convert-file.js';
import type { ConversionNotes } from '../files/convert-file.js';
import { FileProblem } from '../files/file-problem.js';
import { ScratchArea } from '../scratch-area.js';
import { SqlError } from '../warehouse.js';
import { fingerprintOf } from './data-file.js';
import type { DataFile } from './data-file.js';
import type { DataFolder } from './data-folder.js';

/** Raise it when the same file would be read differently, so that old results are not reused. */
const RULES_VERSION = 1;
const MOST_TRIES = 3;
const TABLE_FILE = 'table.parquet';
const OUTCOME_FILE = 'outcome.json';

type Outcome = ConversionNotes | { problem: string };

export interface ConvertedTable extends ConversionNotes {
  path: string;
}

/**
 * Data files as Parquet, each kept until its file changes. An entry is a folder, filled as a
 * draft and then renamed, so processes that share the cache see all of it or none.
 */
export class Conversions {
  private readonly entriesDir: string;
  private readonly drafts: ScratchArea;
  private readonly underWay = new Map<string, Promise<Outcome | undefined>>();

  constructor(
    cacheDir: string,
    private readonly folder: DataFolder,
    private readonly sessions: Sessions,
  ) {
    this.entriesDir = resolve(cacheDir, 'tables');
    this.drafts = new ScratchArea(join(cacheDir, 'drafts'));
  }

  /** Aborting ends only the wait: others may want the same conversion. */
  async convert(file: DataFile, signal: AbortSignal): Promise<ConvertedTable> {
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const entry = join(this.entriesDir, await entryName(file));
      const outcome = (await readOutcome(entry)) ?? (await until(signal, this.share(file, entry)));
      if (!outcome) continue;
      if ('problem' in outcome) throw new SqlError(outcome.problem);
      return { ...outcome, path: await fs.realpath(join(entry, TABLE_FILE)) };
    }
    throw new SqlError(`${file.relativePath} keeps changing. Try again once it is fully written.`);
  }

  /** Removes the entries of files that have changed or gone, and drafts of killed processes. */
  async removeOutdated(): Promise<void> {
    await this.drafts.sweep();
    // Listed before the scan, so an entry that another process adds meanwhile is never judged.
    const entries = await fs.readdir(this.entriesDir).catch(() => []);
    const { tables } = await this.folder.scan();
    const current = new Set(await Promise.all(tables.map(entryName)));
    for (const name of entries.filter((entry) => !current.has(entry))) {
      await fs.rm(join(this.entriesDir, name), { recursive: true, force: true });
    }
  }

  async settled(): Promise<void> {
    await Promise.allSettled(this.underWay.values());
  }

  private share(file: DataFile, entry: string): Promise<Outcome | undefined> {
    const conversion =
      this.underWay.get(entry) ?? this.fill(file, entry).finally(() => this.underWay.delete(entry));
    this.underWay.set(entry, conversion);
    return conversion;
  }

  /** Undefined if the file changed while it was being read. */
  private async fill(file: DataFile, entry: string): Promise<Outcome | undefined> {
    await this.removeOutdated();
    return this.drafts.use(async (draft) => {
      const outcome = await this.attempt(file, join(draft, TABLE_FILE));
      if (!entry.endsWith(await entryName(file))) return undefined;
      await fs.writeFile(join(draft, OUTCOME_FILE), JSON.stringify(outcome));
      await publish(draft, entry);
      return outcome;
    });
  }

  private async attempt(file: DataFile, target: string): Promise<Outcome> {
    try {
      return await this.sessions.use((session) => convertFile(session, file, target));
    } catch (error) {
      if (!(error instanceof FileProblem)) throw error;
      return { problem: this.folder.withoutPaths(error.describe(file.relativePath)) };
    }
  }
}

async function entryName(file: DataFile): Promise<string> {
  return `v${RULES_VERSION}-${await fingerprintOf(file)}`;
}

/** Undefined unless the entry is whole: users may delete any part of the cache. */
async function readOutcome(entry: string): Promise<Outcome | undefined> {
  try {
    const outcome: Outcome = JSON.parse(await fs.readFile(join(entry, OUTCOME_FILE), 'utf8'));
    if (!('problem' in outcome)) await fs.access(join(entry, TABLE_FILE));
    return outcome;
  } catch {
    return undefined;
  }
}

async function publish(draft: string, entry: string): Promise<void> {
  await fs.mkdir(join(entry, '..'), { recursive: true });
  try {
    await fs.rename(draft, entry);
  } catch {
    // Another process was first, with the same result; or a damaged entry is in the way.
    if (await readOutcome(entry)) return;
    await fs.rm(entry, { recursive: true, force: true });
    await fs.rename(draft, entry);
  }
}

function until<T>(signal: AbortSignal, work: Promise<T>): Promise<T> {
  return new Promise((succeed, fail) => {
    const abort = () => fail(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(succeed, fail).finally(() => signal.removeEventListener('abort', abort));
  });
}
