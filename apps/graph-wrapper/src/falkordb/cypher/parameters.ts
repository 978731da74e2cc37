// FalkorDB takes parameters as literals in a header before the query.
import { invalidParameter, replaceParameters } from '../../cypher/parameters.js';
import { quoteName } from '../../cypher/text.js';

/** Or a query that starts `MATCH = …` would be read as one more parameter, by other rules. */
const END_OF_HEADER = '/**/';

/** The query with its header. The parameters get names of our own, since it reads only plain ones. */
export function bindParameters(query: string, given: Record<string, unknown>): string {
  let header = 'CYPHER';
  const body = replaceParameters(query, given, (name, slot) => {
    header += ` ${slot}=${literal(name, given[name])}`;
    return `$${slot}`;
  });
  return `${header} ${END_OF_HEADER}${body}`;
}

/** With an exponent, so that a whole number stays a double. */
export function doubleLiteral(value: number): string {
  return Object.is(value, -0) ? '-0.0' : value.toExponential();
}

export function literal(name: string, value: unknown): string {
  if (typeof value === 'string') return `"${checked(name, value).replace(/["\\]/g, '\\$&')}"`;
  if (typeof value === 'bigint' && BigInt.asIntN(64, value) !== value) {
    throw invalidParameter(name, 'holds an integer of more than 64 bits. Send it as text');
  }
  if (value instanceof Number || (typeof value === 'number' && !Number.isInteger(value))) {
    return doubleLiteral(Number(value));
  }
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map((item) => literal(name, item))}]`;
  const fields = Object.entries(value).map(([key, item]) => {
    if (key === '' || /[`\\]/.test(key)) {
      throw invalidParameter(name, 'has a key that is empty or holds a backtick or a backslash');
    }
    return `${quoteName(checked(name, key))}:${literal(name, item)}`;
  });
  return `{${fields}}`;
}

function checked(name: string, text: string): string {
  if (text.includes('\0')) {
    throw invalidParameter(name, 'holds a NUL character, which FalkorDB cannot take');
  }
  if (text.isWellFormed()) return text;
  throw invalidParameter(name, 'holds half of a surrogate pair, which is not text');
}
