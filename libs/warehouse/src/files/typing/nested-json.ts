import { quoteText } from '../../duckdb/sql-text.js';
import { CELLS } from '../conversion.js';
import type { Conversion } from '../conversion.js';

/** Beyond this an object is a dictionary with keys of its own, not a record with fields. */
const LONGEST_STRUCTURE = 10_000;
const LONG_INTEGER = String.raw`[\[:,]-?\d{16,}[\]},]`;

/** SQL that reads a column of JSON arrays or objects as lists and structs. */
export async function nestedValue(
  { session, warn }: Conversion,
  name: string,
  index: number,
  examples: string,
): Promise<string> {
  const cell = `c${index}`;
  const [[found]] = await session.rows<[string]>(
    `SELECT json_group_structure(example) FROM (${examples})`,
  );
  // Signed and unsigned integers together come out as HUGEINT, which Parquet would round.
  let structure = retype(retype(found, 'HUGEINT', 'DECIMAL(38,0)'), 'NULL|JSON', 'VARCHAR');
  if (structure.includes('"DOUBLE"')) {
    const risky = `SELECT 1 FROM ${CELLS} WHERE regexp_matches(${cell}, '${LONG_INTEGER}') LIMIT 1`;
    if ((await session.rows(risky)).length > 0) {
      structure = retype(structure, 'DOUBLE', 'VARCHAR');
      warn(`Column "${name}" holds integers too long for DOUBLE, so its fractions are text.`);
    }
  }
  if (structure.length <= LONGEST_STRUCTURE && !hasOddKeys(JSON.parse(structure))) {
    return `from_json(${cell}, ${quoteText(structure)})`;
  }
  warn(`Column "${name}" is kept as JSON text, because its keys cannot be the fields of a struct.`);
  return cell;
}

function retype(structure: string, types: string, replacement: string): string {
  return structure.replace(
    new RegExp(`(?<=^|[:[])"(${types})"(?=$|[\\]},])`, 'g'),
    `"${replacement}"`,
  );
}

/** The fields of a struct need names, which differ in more than letter case. */
function hasOddKeys(structure: unknown): boolean {
  if (typeof structure !== 'object' || structure === null) return false;
  const keys = Object.keys(structure).map((key) => key.toLowerCase());
  if (keys.includes('') || new Set(keys).size < keys.length) return true;
  return Object.values(structure).some(hasOddKeys);
}
