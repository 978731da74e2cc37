import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';

export const LOCAL_CATALOG = 'local';
export const DEFAULT_SCHEMA = 'main';
export const OPTIONS_SUFFIX = '.options.json';

export type FileFormat = 'csv' | 'json' | 'xlsx' | 'parquet' | 'duckdb';

export interface DataFile {
  path: string;
  /** Within the data folder; what messages call the file. */
  relativePath: string;
  format: FileFormat;
  schema: string;
  /** The table's name or, for a DuckDB file, the catalog's. */
  name: string;
  /** Why the file cannot have that name. */
  nameProblem?: string;
}

const EXTENSIONS: [RegExp, FileFormat][] = [
  [/\.(csv|tsv)(\.gz)?$/i, 'csv'],
  [/\.(json|jsonl|ndjson)(\.gz)?$/i, 'json'],
  [/\.xlsx$/i, 'xlsx'],
  [/\.parquet$/i, 'parquet'],
  [/\.duckdb$/i, 'duckdb'],
];

const RESERVED_SCHEMAS = ['information_schema', 'pg_catalog'];
const RESERVED_CATALOGS = [LOCAL_CATALOG, DEFAULT_SCHEMA, 'memory', 'system', 'temp'];

/** Undefined for a file that is no table. */
export function recognise(fileName: string): Pick<DataFile, 'name' | 'format'> | undefined {
  const known = EXTENSIONS.find(([extension]) => extension.test(fileName));
  if (!known || fileName.toLowerCase().endsWith(OPTIONS_SUFFIX)) return undefined;
  // macOS stores accents apart from their letters, and keyboards type them joined.
  return { name: fileName.replace(known[0], '').normalize(), format: known[1] };
}

/** Marks each file whose name is reserved, or wanted by another of these files. */
export function markNameProblems(files: DataFile[]): DataFile[] {
  const keyOf = ({ format, schema, name }: DataFile) =>
    (format === 'duckdb' ? name : `${schema}/${name}`).toLowerCase();
  const claims = new Map<string, string[]>();
  for (const file of files) {
    claims.set(keyOf(file), [...(claims.get(keyOf(file)) ?? []), file.relativePath]);
  }
  return files.map((file) => ({
    ...file,
    nameProblem: nameProblem(file, claims.get(keyOf(file)) ?? []),
  }));
}

function nameProblem(file: DataFile, claimants: string[]): string | undefined {
  const isCatalog = file.format === 'duckdb';
  if (claimants.length > 1) {
    const other = isCatalog ? '' : `, or name the file in the query: FROM '${claimants[0]}'`;
    return `${claimants.join(' and ')} both want the name "${file.name}". Rename one${other}.`;
  }
  const name = (isCatalog ? file.name : file.schema).toLowerCase();
  const isReserved = isCatalog
    ? RESERVED_CATALOGS.includes(name)
    : name !== DEFAULT_SCHEMA && [...RESERVED_SCHEMAS, ...RESERVED_CATALOGS].includes(name);
  if (!isReserved) return undefined;
  const what = isCatalog ? 'file' : 'folder';
  return `${file.relativePath}: the name "${name}" is reserved. Rename the ${what}.`;
}

/** What follows a file's name in that of the file beside it which affects how it is read. */
export function companionSuffix({ format }: DataFile): string {
  return format === 'duckdb' ? '.wal' : OPTIONS_SUFFIX;
}

/** Changes when the file does, or its companion. */
export async function fingerprintOf(file: DataFile): Promise<string> {
  const companion = file.path + companionSuffix(file);
  const hash = createHash('sha256').update(file.relativePath);
  for (const path of [file.path, companion]) {
    const stats = await fs.stat(path, { bigint: true }).catch(() => undefined);
    // The change time catches a copy that keeps the size and the modification time.
    hash.update(`\0${[stats?.ino, stats?.size, stats?.mtimeNs, stats?.ctimeNs]}`);
  }
  return hash.digest('hex').slice(0, 32);
}
