// The binding throws on some values, such as `[]`, and changes the type of others. Those are
// written into the query as literals; the rest are bound.
import { invalidParameter as invalid, replaceParameters } from '../../cypher/parameters.js';
import { quoteName, quoteText } from '../../cypher/text.js';
import { alignValue, TypedNull } from './align-values.js';
import type { Row } from './session.js';

export interface Statement {
  query: string;
  parameters: Row;
}

export function bindParameters(query: string, given: Row): Statement {
  const parameters: Row = {};
  // Names of our own, since the binding trips over `constructor` and over quoted names.
  const bound = replaceParameters(query, given, (name, slot) => {
    const value = alignValue(given[name], (problem) => invalid(name, problem));
    return bind(name, value, slot, parameters);
  });
  return { query: bound, parameters };
}

function bind(name: string, value: unknown, slot: string, parameters: Row): string {
  if (shapeOf(value) !== undefined) {
    checkText(name, value);
    parameters[slot] = value;
    return `$${slot}`;
  }
  // A long list of keys is slow to parse as a literal.
  if (Array.isArray(value) && value.length > 0 && value.every(isInt64)) {
    parameters[slot] = value.map(String);
    return `CAST($${slot} AS INT64[])`;
  }
  checkText(name, value);
  return literal(name, value);
}

function isInt64(value: unknown): boolean {
  return typeof value === 'bigint' ? BigInt.asIntN(64, value) === value : Number.isInteger(value);
}

/** A description of the value's type, if the binding carries such a value unchanged. */
function shapeOf(value: unknown): string | undefined {
  if (value === null || value instanceof TypedNull) return undefined;
  if (typeof value === 'bigint' || value instanceof Number) return undefined;
  if (typeof value !== 'object') return Number.isInteger(value) ? 'integer' : typeof value;
  const shapes = Object.values(value).map(shapeOf);
  if (shapes.length === 0 || shapes.includes(undefined)) return undefined;
  if (!Array.isArray(value)) return JSON.stringify([Object.keys(value), shapes.join()]);
  return shapes.every((shape) => shape === shapes[0]) ? `${shapes[0]}[]` : undefined;
}

function literal(name: string, value: unknown): string {
  if (value instanceof TypedNull) return `CAST(NULL AS ${value.type})`;
  if (typeof value === 'string') return quoteText(value);
  if (typeof value === 'bigint' || Number.isInteger(value)) return `(${value})`;
  if (typeof value === 'number' || value instanceof Number) return `CAST('${value}' AS DOUBLE)`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) {
    const isFloat = (item: unknown): boolean =>
      item instanceof Number || (typeof item === 'number' && !Number.isInteger(item));
    if (value.some(isFloat) && value.some((item) => typeof item === 'bigint')) {
      throw invalid(name, 'mixes fractions with integers past 2^53, which would be rounded');
    }
    return `[${value.map((item) => literal(name, item)).join(', ')}]`;
  }
  const fields = Object.entries(value).map(([key, v]) => `${quoteName(key)}: ${literal(name, v)}`);
  if (fields.length === 0) throw invalid(name, 'holds an empty object, which has no Cypher type');
  return `{${fields.join(', ')}}`;
}

function checkText(name: string, value: unknown): void {
  if (typeof value === 'string' && !value.isWellFormed()) {
    throw invalid(name, 'holds half of a surrogate pair, which is not text');
  }
  if (typeof value !== 'object' || value === null) return;
  for (const item of Object.values(value)) checkText(name, item);
}
