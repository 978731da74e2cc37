import fs from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { isSchemaAllowed } from '@graph-olap/domain';
import type { SchemaName } from '../warehouse.js';
import { DEFAULT_SCHEMA, LOCAL_CATALOG, recognise } from './data-file.js';

/** The platform's own folders, which are kept from queries even inside a data folder. */
export interface PrivateDirs {
  /** No data folder may be one of these, or lie in one. */
  closed: string[];
  /** A data folder may lie in one of these, as the sample does in the home, but not be one. */
  parents: string[];
}

export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(join(folder, sep));
}

/** Resolves the links in as much of the path as exists. */
export async function realPathSoFar(path: string): Promise<string> {
  const real = await fs.realpath(path).catch(() => undefined);
  if (real !== undefined || dirname(path) === path) return real ?? path;
  return join(await realPathSoFar(dirname(path)), basename(path));
}

/** Which absolute paths a tenant's queries may read. It follows no links itself. */
export class Boundary {
  constructor(
    readonly root: string,
    readonly hiddenDirs: string[],
    private readonly allowed: SchemaName[],
  ) {}

  /** Undefined if `root` is one of the platform's own folders. */
  static async around(
    root: string,
    { closed, parents }: PrivateDirs,
    allowed: SchemaName[],
  ): Promise<Boundary | undefined> {
    const real = (dirs: string[]) => Promise.all(dirs.map((dir) => realPathSoFar(resolve(dir))));
    const [realClosed, realParents] = await Promise.all([real(closed), real(parents)]);
    if (realParents.includes(root) || realClosed.some((dir) => isWithin(dir, root))) return;
    const hidden = [...realClosed, ...realParents.filter((dir) => !isWithin(dir, root))];
    return new Boundary(root, hidden, allowed);
  }

  holds(path: string): boolean {
    return isWithin(this.root, path) && !this.hiddenDirs.some((dir) => isWithin(dir, path));
  }

  /** Whether the file may be read whole, which for a DuckDB file takes all of its catalog. */
  allowsFile(path: string): boolean {
    const database = databaseAt(path);
    if (database !== undefined) return this.allowsSchema({ catalog: database, schema: '*' });
    const [first, ...rest] = relative(this.root, path).split(sep);
    const schema = rest.length > 0 ? first.normalize() : DEFAULT_SCHEMA;
    return this.allowsSchema({ catalog: LOCAL_CATALOG, schema });
  }

  allowsSchema(name: SchemaName): boolean {
    return isSchemaAllowed(name, this.allowed);
  }

  /** Whether any schema of the catalog is allowed. */
  allowsPartOf(catalog: string): boolean {
    const wholeCatalogs = this.allowed.map((rule) => ({ ...rule, schema: '*' }));
    return isSchemaAllowed({ catalog, schema: '*' }, wholeCatalogs);
  }
}

/** The catalog that a DuckDB file, or its write-ahead log, belongs to. */
function databaseAt(path: string): string | undefined {
  const file = recognise(basename(path).replace(/\.wal(\.\w+)?$/i, ''));
  return file?.format === 'duckdb' ? file.name : undefined;
}
