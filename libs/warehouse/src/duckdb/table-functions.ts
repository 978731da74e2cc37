import type { DataFolder } from '../folder/data-folder.js';
import { SqlError } from '../warehouse.js';
import type { Edit } from './edited-sql.js';
import { positionAt } from './parse-query.js';
import type { FunctionCall, SyntaxNode } from './parse-query.js';
import type { Session } from './session.js';
import { escapeGlob, quoteText, textList } from './sql-text.js';

type ReaderOptions = Record<string, string>;

const ANY_DEFAULTS: ReaderOptions = { hive_partitioning: 'false' };
/** Left alone, DuckDB judges from a sample, and may take rows for a title or for comments. */
const CSV_DEFAULTS = { ...ANY_DEFAULTS, sample_size: '-1', skip: '0', comment: "''" };
const JSON_DEFAULTS = { ...ANY_DEFAULTS, sample_size: '-1' };

/** The functions that read files, each with the options it gets unless the query sets them. */
const FILE_READERS = new Map<string, ReaderOptions>([
  ['read_csv', CSV_DEFAULTS],
  ['read_csv_auto', CSV_DEFAULTS],
  ['read_json', JSON_DEFAULTS],
  ['read_json_auto', JSON_DEFAULTS],
  ['read_ndjson', JSON_DEFAULTS],
  ['read_ndjson_auto', JSON_DEFAULTS],
  ['read_json_objects', ANY_DEFAULTS],
  ['read_ndjson_objects', ANY_DEFAULTS],
  ['read_parquet', ANY_DEFAULTS],
  ['parquet_scan', ANY_DEFAULTS],
  ['read_text', {}],
  ['read_blob', {}],
]);

/** A list of the allowed, because some table functions write files or run further SQL. */
export const GENERATORS = [
  'range',
  'generate_series',
  'unnest',
  'repeat',
  'json_each',
  'json_tree',
];

const QUOTED = "'(?:[^']|'')*'";
const PATH_ARGUMENT = new RegExp(`${QUOTED}|\\[(?:\\s*${QUOTED}\\s*,?)+\\s*\\]`);

export interface FileRead {
  functionName: string;
  /** As the user wrote them. */
  patterns: string[];
  optionNames: string[];
  paths: string[];
  /** Points the call at `paths`. */
  edit: Edit;
}

/** Checks a query's table functions, and finds the files that they read in the data folder. */
export async function resolveFileReads(
  session: Session,
  folder: DataFolder,
  sql: string,
  calls: FunctionCall[],
): Promise<FileRead[]> {
  const reads: FileRead[] = [];
  for (const call of calls.filter(({ name }) => !GENERATORS.includes(name))) {
    try {
      reads.push(await resolveCall(session, folder, sql, call));
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      throw new SqlError(error.message, positionAt(sql, call.offset));
    }
  }
  return reads;
}

async function resolveCall(
  session: Session,
  folder: DataFolder,
  sql: string,
  call: FunctionCall,
): Promise<FileRead> {
  const defaults = FILE_READERS.get(call.name);
  if (!defaults) {
    const allowed = ['read_csv', 'read_json', 'read_parquet', ...GENERATORS].join(', ');
    throw new SqlError(`The table function ${call.name} is not available. Use one of: ${allowed}.`);
  }
  const { patterns, start, end } = pathArgument(sql, call);
  const paths: string[] = [];
  for (const pattern of patterns) {
    paths.push(...(await folder.filesMatching(pattern, (glob) => expand(session, glob))));
  }
  const optionNames = call.arguments.slice(1).map(optionName);
  // Folders such as `year=2024` give columns, but not if they only lie above the data folder.
  const isPartitioned = paths.some((path) => folder.withoutPaths(path).includes('='));
  const added = Object.entries(defaults)
    .filter(([name]) => !(isPartitioned && name === 'hive_partitioning'))
    .filter(([name]) => !optionNames.includes(name))
    .map(([name, value]) => `${name} = ${value}`);
  const text = [textList(paths.map(escapeGlob)), ...added].join(', ');
  return { functionName: call.name, patterns, optionNames, paths, edit: { start, end, text } };
}

/** The syntax tree says where the argument starts, but only the text says where it ends. */
function pathArgument(
  sql: string,
  call: FunctionCall,
): { patterns: string[]; start: number; end: number } {
  const [argument] = call.arguments;
  const isList = argument?.function_name === 'list_value';
  const items = isList ? (argument.children ?? []) : [argument];
  // A list has no location of its own.
  const from = isList || !argument ? call.offset : argument.query_location;
  const patterns = items.map((item) => item?.value?.value);
  const rest = Buffer.from(sql).toString('utf8', from);
  const match = PATH_ARGUMENT.exec(rest);
  const isWrittenOut = (pattern: unknown): pattern is string =>
    typeof pattern === 'string' && match !== null && match[0].includes(quoteText(pattern));
  if (!match || patterns.length === 0 || !patterns.every(isWrittenOut)) {
    throw new SqlError(
      `Give ${call.name} a quoted path or a list of them, such as ${call.name}('folder/file').`,
    );
  }
  const start = from + Buffer.byteLength(rest.slice(0, match.index));
  return { patterns, start, end: start + Buffer.byteLength(match[0]) };
}

/** An option is written `name = value` or `name := value`. */
function optionName(argument: SyntaxNode): string {
  return (argument.alias || (argument.left?.column_names?.[0] ?? '')).toLowerCase();
}

async function expand(session: Session, glob: string): Promise<string[]> {
  const rows = await session.rows<[string]>(`FROM glob(${quoteText(glob)}) ORDER BY 1`);
  return rows.flat();
}
