import { createHash } from 'node:crypto';
import { constants } from 'node:fs';
import fs from 'node:fs/promises';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { escapeGlob } from '../duckdb/sql-text.js';
import { SqlError } from '../warehouse.js';
import type { SchemaName } from '../warehouse.js';
import { Boundary, isWithin, realPathSoFar } from './boundary.js';
import type { PrivateDirs } from './boundary.js';
import { companionSuffix, DEFAULT_SCHEMA, fingerprintOf } from './data-file.js';
import { markNameProblems, recognise } from './data-file.js';
import type { DataFile } from './data-file.js';

export interface FolderOptions {
  path: string;
  privateDirs: PrivateDirs;
  /** What ops should correct if the folder cannot be used. */
  setting: string;
}

export interface FolderContents {
  tables: DataFile[];
  databases: DataFile[];
}

/** Hidden files, and the lock files that Excel keeps beside an open workbook. */
const IGNORED = /^(\.|~\$)/;

/** A tenant's files: which are tables, and which paths a query may read. */
export class DataFolder {
  private readonly path: string;
  private boundary: Boundary;

  /** @param allowed The files of any other schema are as good as absent. */
  constructor(
    private readonly options: FolderOptions,
    private readonly allowed: SchemaName[] = [],
  ) {
    this.path = resolve(options.path);
    this.boundary = new Boundary(this.path, [], allowed);
  }

  get isNarrowed(): boolean {
    return this.allowed.length > 0;
  }

  allowsSchema(name: SchemaName): boolean {
    return this.boundary.allowsSchema(name);
  }

  /** The folder's path with links resolved. Throws if it cannot be used. */
  async root(): Promise<string> {
    const { privateDirs, setting } = this.options;
    const subject = `The data folder ${this.path}`;
    let root: string;
    try {
      await (await fs.opendir(this.path)).close();
      root = await fs.realpath(this.path);
    } catch (cause) {
      throw new Error(`${subject} cannot be read. Point ${setting} at a folder.`, { cause });
    }
    const boundary = await Boundary.around(root, privateDirs, this.allowed);
    if (!boundary) {
      throw new Error(`${subject} holds the platform's own files. Point ${setting} at another.`);
    }
    this.boundary = boundary;
    return root;
  }

  async scan(): Promise<FolderContents> {
    const files = await this.filesIn(await this.root());
    const databases = files.filter(
      ({ format, name }) => format === 'duckdb' && this.boundary.allowsPartOf(name),
    );
    const tables = files.filter(
      ({ format, path }) => format !== 'duckdb' && this.boundary.allowsFile(path),
    );
    return { tables: markNameProblems(tables), databases: markNameProblems(databases) };
  }

  async revision(): Promise<string> {
    const { tables, databases } = await this.scan();
    const fingerprints = await Promise.all([...tables, ...databases].map(fingerprintOf));
    return createHash('sha256').update(fingerprints.join()).digest('hex');
  }

  /** Where a scanned file really is. Throws `SqlError` unless it and its companion may be read. */
  async locate(file: DataFile): Promise<string> {
    // A DuckDB file's schemas are checked one by one, unless it is a link to another file.
    const isDatabase = file.format === 'duckdb';
    const path = await this.realPathOf(file.relativePath, isDatabase ? file.path : undefined);
    const beside = isDatabase ? relative(this.boundary.root, path) : file.relativePath;
    const companion = beside + companionSuffix(file);
    const stats = await fs.lstat(join(this.boundary.root, companion)).catch(() => undefined);
    if (stats?.isSymbolicLink()) await this.realPathOf(companion);
    return path;
  }

  /** The real paths of the file of that name or, failing that, of those matching it as a glob. */
  async filesMatching(
    pattern: string,
    expand: (glob: string) => Promise<string[]>,
  ): Promise<string[]> {
    const { boundary } = this;
    const literal = this.inside(pattern);
    await this.refuseLinkOut(dirname(literal));
    const exists = await fs.lstat(literal).then(Boolean, () => false);
    const isGlob = /[*?[]/.test(pattern);
    if (exists && boundary.allowsFile(literal)) return [await this.realPathOf(pattern)];
    if (!isGlob) throw this.absent(pattern);

    const found = await expand(join(escapeGlob(boundary.root), relative(boundary.root, literal)));
    // DuckDB splits a pattern at backslashes too, so a match may still hold `..`.
    const paths = found.map((path) => resolve(path));
    const areVisible = await Promise.all(paths.map((path) => this.isVisible(path)));
    const names = paths
      .filter((_, index) => areVisible[index])
      .map((path) => relative(boundary.root, path));
    if (names.length === 0) throw new SqlError(`No file in the data folder matches ${pattern}.`);
    return Promise.all(names.map((name) => this.realPathOf(name)));
  }

  /** A message of DuckDB's, with paths as the user knows them and ours left out. */
  withoutPaths(message: string): string {
    const { hiddenDirs, root } = this.boundary;
    return [...hiddenDirs, root]
      .sort((a, b) => b.length - a.length)
      .flatMap((folder) => [folder, escapeGlob(folder), folder.replaceAll("'", "''")])
      .reduce((text, folder) => text.replaceAll(folder + sep, ''), message);
  }

  /** @param exempt A real path that needs no place among the allowed schemas. */
  private async realPathOf(name: string, exempt?: string): Promise<string> {
    const given = this.inside(name);
    await this.refuseLinkOut(given);
    const path = await fs.realpath(given).catch(() => undefined);
    if (!path || !(path === exempt || this.boundary.allowsFile(path))) throw this.absent(name);
    if (!(await fs.stat(path)).isFile()) {
      throw new SqlError(`${name} is not a file. To read a folder, write a pattern: ${name}/*.`);
    }
    await fs.access(path, constants.R_OK).catch(() => {
      throw new SqlError(`${name} cannot be read. Give this user permission to read it.`);
    });
    return path;
  }

  /** A link that leads outside stays visible, to be refused aloud rather than left out. */
  private async isVisible(path: string): Promise<boolean> {
    const { boundary } = this;
    if (!boundary.holds(path) || !boundary.allowsFile(path)) return false;
    if (!this.isNarrowed) return true;
    const real = await realPathSoFar(path);
    return !boundary.holds(real) || boundary.allowsFile(real);
  }

  /** Names only the link, and so says nothing of what lies behind it. */
  private async refuseLinkOut(path: string): Promise<void> {
    const { boundary } = this;
    if (!isWithin(boundary.root, path) || boundary.holds(await realPathSoFar(path))) return;
    await this.refuseLinkOut(dirname(path));
    const name = relative(boundary.root, path);
    throw new SqlError(`${name} leads outside the data folder. Copy the file into the folder.`);
  }

  private absent(name: string): SqlError {
    const where = this.isNarrowed ? ' in the schemas that you may read' : '';
    return new SqlError(`The data folder has no file ${name}${where}.`);
  }

  private inside(name: string): string {
    const { root } = this.boundary;
    const given = resolve(root, name);
    // An absolute path may reach the folder by the link that the setting names.
    const isByLink = !isWithin(root, given) && isWithin(this.path, given);
    const path = isByLink ? join(root, relative(this.path, given)) : given;
    if (this.boundary.holds(path) && !name.includes('://')) return path;
    throw new SqlError(
      `${name} is outside the data folder. Copy the file there, and give its path from there.`,
    );
  }

  private async filesIn(folder: string, subfolder?: string): Promise<DataFile[]> {
    // A subfolder that cannot be listed must not hide the rest.
    const entries = await fs.readdir(folder, { withFileTypes: true }).catch(() => []);
    const files: DataFile[] = [];
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      if (IGNORED.test(entry.name) || !this.boundary.holds(path)) continue;
      if (entry.isDirectory()) {
        if (!subfolder) files.push(...(await this.filesIn(path, entry.name)));
        continue;
      }
      const table = recognise(entry.name);
      const schema = subfolder?.normalize() ?? DEFAULT_SCHEMA;
      if (table)
        files.push({ ...table, schema, path, relativePath: relative(this.boundary.root, path) });
    }
    return files;
  }
}
