// Checks of the parameters that hold names.
import { invalid, isName } from '../parameters.js';

/** It fits in a URL's path as one segment, which `.` and `..` would not. */
const MODEL_NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_. -]{0,99}$/u;

export function checkModelName(value: unknown): string {
  if (typeof value === 'string' && MODEL_NAME.test(value)) return value;
  throw invalid(
    'model_name',
    'must be a letter, a digit or _, followed by up to 99 of those, spaces, dots or hyphens',
  );
}

export function checkName(field: string, value: unknown): string {
  if (isName(value)) return value;
  throw invalid(field, 'must be a name, as text');
}

export function checkNames(field: string, value: unknown): string[] {
  if (Array.isArray(value) && value.length > 0 && value.every(isName)) return value;
  throw invalid(field, 'must be a list of one or more names of node properties');
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

const MAX_OBJECTS = 20;

/** A list of objects that have no fields but these. */
export function checkObjects(
  field: string,
  value: unknown,
  fields: string[],
): Record<string, unknown>[] {
  const wanted = `a list of up to ${MAX_OBJECTS} objects with ${fields.join(', ')}`;
  if (!Array.isArray(value) || value.length > MAX_OBJECTS || !value.every(isObject)) {
    throw invalid(field, `must be ${wanted}`);
  }
  const unknown = value.flatMap(Object.keys).find((key) => !fields.includes(key));
  if (unknown !== undefined) throw invalid(field, `has the field ${unknown}. Send ${wanted}`);
  return value;
}
