import { createReadStream } from 'node:fs';
import fs from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { DuckDbError } from '../duckdb/duckdb-error.js';
import { quotePath, quoteText, textList } from '../duckdb/sql-text.js';
import { CELLS } from './conversion.js';
import type { CellColumn, Cells, Conversion } from './conversion.js';
import { decodeToUtf8 } from './decode.js';
import { excerpt, FileProblem } from './file-problem.js';
import { nestedValue } from './typing/nested-json.js';

const MOST_KEYS = 2_000;
const USUAL_RECORD_LIMIT = 16 << 20;
const NUMBER_TYPES = ['BIGINT', 'UBIGINT', 'DOUBLE'];

/** Reads an array of objects, or objects one after another. Each key is a column. */
export async function readJson(conversion: Conversion): Promise<Cells> {
  const { session } = conversion;
  await loadRecords(conversion, await decodeToUtf8(conversion));
  await checkRecords(conversion);
  // One record of each shape shows every key and type that the whole file has.
  await session.run(`
    CREATE TABLE shapes AS
    SELECT min(rowid) AS place, arg_min(json, rowid) AS json
    FROM records GROUP BY json_structure(json)`);
  const keys = await session.rows<[key: string, types: string[]]>(`
    SELECT key, coalesce(list(DISTINCT type) FILTER (type <> 'NULL'), [])
    FROM shapes, json_each(shapes.json) GROUP BY key ORDER BY min((place, id))`);
  if (keys.length === 0)
    throw new FileProblem('The file is empty: no record has a key. Remove it.');
  if (keys.length > MOST_KEYS) {
    throw new FileProblem(
      `The records have ${keys.length} different keys, and at most ${MOST_KEYS} can be columns. ` +
        'Save the data as one object for each row.',
    );
  }

  const pointers = keys.map(([key]) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`);
  const fields = keys.map((_, index) => `fields[${index + 1}] AS c${index}`);
  await session.run(`
    CREATE TABLE ${CELLS} AS SELECT ${fields.join(', ')}
    FROM (SELECT json ->> ${textList(pointers)} AS fields FROM records)`);
  const columns: CellColumn[] = [];
  for (const [index, [name, types]] of keys.entries()) {
    const isNested = types.length === 1 && ['ARRAY', 'OBJECT'].includes(types[0]);
    const examples = `SELECT json -> ${quoteText(pointers[index])} AS example FROM shapes`;
    const value = isNested ? await nestedValue(conversion, name, index, examples) : undefined;
    columns.push({ name: name.normalize(), holds: kindOf(types), value });
  }
  return {
    columns,
    async placeOf(column, value) {
      const sql = `SELECT min(rowid) + 1 FROM ${CELLS} WHERE c${column} = $1`;
      return `record ${await session.rows(sql, [value])}`;
    },
  };
}

function kindOf(types: string[]): CellColumn['holds'] {
  if (types.every((type) => NUMBER_TYPES.includes(type))) return 'numbers';
  if (types.length > 1) return 'mixed';
  return types[0] === 'VARCHAR' ? 'strings' : undefined;
}

async function loadRecords({ session, path: name }: Conversion, path: string): Promise<void> {
  const isArray = (await firstCharacter(path)) === '[';
  // A .json file may be one object of any size.
  const mayBeOneRecord = !isArray && /\.json(\.gz)?$/i.test(name);
  const size = mayBeOneRecord
    ? Math.min((await fs.stat(path)).size + 1, 8 * USUAL_RECORD_LIMIT)
    : 0;
  try {
    await session.run(`
      CREATE TABLE records AS SELECT json FROM read_json_objects(${quotePath(path)},
        format = '${isArray ? 'array' : 'unstructured'}', hive_partitioning = false,
        maximum_object_size = ${Math.max(size, USUAL_RECORD_LIMIT)})`);
  } catch (error) {
    if (!(error instanceof DuckDbError && error.kind === 'Invalid Input')) throw error;
    const record = /record\/value (\d+)/.exec(error.message)?.[1];
    const cause = /\d+: (.*?)\.( |$)/.exec(error.message)?.[1] ?? 'it is cut short or too large';
    const line = isArray ? undefined : await firstBadLine(path);
    throw new FileProblem(
      `This is not valid JSON (${cause}). Mend it, or export the file again.`,
      line ?? (record && `near record ${record}`),
    );
  }
}

async function checkRecords({ session }: Conversion): Promise<void> {
  const [odd] = await session.rows<[bigint, string, boolean]>(`
    SELECT rowid + 1, json, json_type(json) = 'OBJECT' AS is_object FROM records
    WHERE NOT is_object OR len(json_keys(json)) <> list_unique(json_keys(json)) LIMIT 1`);
  if (!odd) return;
  const [number, json, isObject] = odd;
  const cause = isObject
    ? 'has one key twice. Remove or rename one.'
    : 'is not an object. Write each row as an object, such as {"id": 1}.';
  throw new FileProblem(`${excerpt(json)} ${cause}`, `record ${number}`);
}

async function firstCharacter(path: string): Promise<string | undefined> {
  for await (const chunk of createReadStream(path, 'utf8')) {
    if (chunk.trim()) return chunk.trimStart()[0];
  }
  return undefined;
}

/** Undefined for a file whose records span lines. */
async function firstBadLine(path: string): Promise<string | undefined> {
  const input = createReadStream(path);
  let number = 0;
  try {
    for await (const line of createInterface({ input, crlfDelay: Infinity })) {
      number++;
      if (line.trim() === '{') return undefined;
      // Python writes these, and DuckDB reads them.
      if (line.trim()) JSON.parse(line.replace(/NaN|Infinity/g, '0'));
    }
    return undefined;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return `line ${number}`;
  } finally {
    input.destroy();
  }
}
