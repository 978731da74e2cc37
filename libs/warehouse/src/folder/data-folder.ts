import { createHash } from 'node:crypto';
import { constants } from 'node:fs';
import fs from 'node:fs/promises';
import { join, relative, resolve, sep } from 'node:path';
import { escapeGlob } from '../duckdb/sql-text.js';
import { SqlError } from '../warehouse.js';
import { DEFAULT_SCHEMA, fingerprintOf, markNameProblems, recognise } from './data-file.js';
import type { DataFile } from './data-file.js';

export interface FolderContents {
  tables: DataFile[];
  databases: DataFile[];
}

/** Hidden files, and the lock files that Excel keeps beside an open workbook. */
const IGNORED = /^(\.|~\$)/;

function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(join(folder, sep));
}

/** The user's files: which are tables, and which paths a query may read. */
export class DataFolder {
  private readonly path: string;
  private realRoot: string;
  private realPrivateDirs: string[] = [];

  constructor(
    path: string,
    private readonly privateDirs: string[],
  ) {
    this.path = resolve(path);
    this.realRoot = this.path;
  }

  /** The folder's path with links resolved. Throws if it cannot be read. */
  async root(): Promise<string> {
    try {
      await (await fs.opendir(this.path)).close();
      this.realRoot = await fs.realpath(this.path);
    } catch (cause) {
      throw new Error(
        `The data folder ${this.path} cannot be read. Point GRAPH_OLAP_DATA_DIR at a folder.`,
        { cause },
      );
    }
    const resolved = this.privateDirs.map((dir) => fs.realpath(dir).catch(() => resolve(dir)));
    // The data folder may itself lie in the home, as the sample data does.
    this.realPrivateDirs = (await Promise.all(resolved)).filter(
      (dir) => !isWithin(dir, this.realRoot),
    );
    return this.realRoot;
  }

  async scan(): Promise<FolderContents> {
    const root = await this.root();
    const files = await this.filesIn(root);
    const databases = files.filter(({ format }) => format === 'duckdb');
    const tables = files.filter(({ format }) => format !== 'duckdb');
    return { tables: markNameProblems(tables), databases: markNameProblems(databases) };
  }

  async revision(): Promise<string> {
    const { tables, databases } = await this.scan();
    const fingerprints = await Promise.all([...tables, ...databases].map(fingerprintOf));
    return createHash('sha256').update(fingerprints.join()).digest('hex');
  }

  /** Where a file really is. Throws `SqlError` unless a query may read it. */
  async realPathOf(name: string): Promise<string> {
    const path = await fs.realpath(this.inside(name)).catch(() => undefined);
    if (!path) throw new SqlError(`The data folder has no file ${name}.`);
    if (!this.isReachable(path)) {
      throw new SqlError(`${name} leads outside the data folder. Copy the file into the folder.`);
    }
    if (!(await fs.stat(path)).isFile()) {
      throw new SqlError(`${name} is not a file. To read a folder, write a pattern: ${name}/*.`);
    }
    await fs.access(path, constants.R_OK).catch(() => {
      throw new SqlError(`${name} cannot be read. Give this user permission to read it.`);
    });
    return path;
  }

  /** The real paths of the file of that name or, failing that, of those matching it as a glob. */
  async filesMatching(
    pattern: string,
    expand: (glob: string) => Promise<string[]>,
  ): Promise<string[]> {
    const literal = this.inside(pattern);
    const exists = await fs.lstat(literal).then(Boolean, () => false);
    if (exists || !/[*?[]/.test(pattern)) return [await this.realPathOf(pattern)];
    const found = await expand(join(escapeGlob(this.realRoot), relative(this.realRoot, literal)));
    const names = found
      .filter((path) => this.isReachable(path))
      .map((path) => relative(this.realRoot, path));
    if (names.length === 0) throw new SqlError(`No file in the data folder matches ${pattern}.`);
    return Promise.all(names.map((name) => this.realPathOf(name)));
  }

  /** A message of DuckDB's, with paths as the user knows them and ours left out. */
  withoutPaths(message: string): string {
    const folders = [...this.realPrivateDirs, this.realRoot].sort((a, b) => b.length - a.length);
    return folders
      .flatMap((folder) => [folder, escapeGlob(folder), folder.replaceAll("'", "''")])
      .reduce((text, folder) => text.replaceAll(folder + sep, ''), message);
  }

  private inside(name: string): string {
    const given = resolve(this.realRoot, name);
    // An absolute path may reach the folder by the link that the setting names.
    const isByLink = !isWithin(this.realRoot, given) && isWithin(this.path, given);
    const path = isByLink ? join(this.realRoot, relative(this.path, given)) : given;
    if (this.isReachable(path) && !name.includes('://')) return path;
    throw new SqlError(
      `${name} is outside the data folder. Copy the file there, and give its path from there.`,
    );
  }

  private isReachable(path: string): boolean {
    return (
      isWithin(this.realRoot, path) && !this.realPrivateDirs.some((dir) => isWithin(dir, path))
    );
  }

  private async filesIn(folder: string, subfolder?: string): Promise<DataFile[]> {
    // A subfolder that cannot be listed must not hide the rest.
    const entries = await fs.readdir(folder, { withFileTypes: true }).catch(() => []);
    const files: DataFile[] = [];
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      if (IGNORED.test(entry.name) || !this.isReachable(path)) continue;
      if (entry.isDirectory()) {
        if (!subfolder) files.push(...(await this.filesIn(path, entry.name)));
        continue;
      }
      const table = recognise(entry.name);
      const schema = subfolder?.normalize() ?? DEFAULT_SCHEMA;
      if (table)
        files.push({ ...table, schema, path, relativePath: relative(this.realRoot, path) });
    }
    return files;
  }
}
