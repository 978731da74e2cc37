import { simple } from '../../engine/value-type.js';
import type { Field, ValueType } from '../../engine/value-type.js';

const SIMPLE_NAME = new RegExp(
  'DECIMAL\\(\\d+, \\d+\\)|U?INT\\d+|TIMESTAMP(_[A-Z]+)?|INTERNAL_ID|RECURSIVE_REL|' +
    'STRING|BOOL|FLOAT|DOUBLE|DATE|INTERVAL|BLOB|UUID|SERIAL|JSON|NODE|REL|ANY',
  'y',
);
const LIST_SUFFIX = /\[\d*\]/y;
const RENAMED = new Map([
  ['RECURSIVE_REL', 'PATH'],
  ['SERIAL', 'INT64'],
  ['JSON', 'STRING'],
  ['ANY', 'STRING'],
]);

type Parsed = { type: ValueType; end: number } | undefined;

/** Reads a type as the engine prints it, such as `STRUCT(unit price DOUBLE)[]`. */
export function parseType(text: string): ValueType {
  const parsed = typeAt(text, 0);
  if (parsed?.end !== text.length) {
    throw new Error(`A value of type ${text} cannot be returned. CAST it to another type.`);
  }
  return parsed.type;
}

function matchAt(pattern: RegExp, text: string, start: number): string | undefined {
  pattern.lastIndex = start;
  return pattern.exec(text)?.[0];
}

function typeAt(text: string, start: number): Parsed {
  let parsed = elementAt(text, start);
  while (parsed) {
    const suffix = matchAt(LIST_SUFFIX, text, parsed.end);
    if (!suffix) break;
    parsed = { type: { kind: 'LIST', element: parsed.type }, end: parsed.end + suffix.length };
  }
  return parsed;
}

function elementAt(text: string, start: number): Parsed {
  if (text.startsWith('STRUCT(', start)) return fieldsAt(text, start + 'STRUCT('.length);
  if (text.startsWith('MAP(', start)) {
    const key = typeAt(text, start + 'MAP('.length);
    const value = key && typeAt(text, key.end + ', '.length);
    return value && { type: { kind: 'MAP', key: key.type, value: value.type }, end: value.end + 1 };
  }
  const name = matchAt(SIMPLE_NAME, text, start);
  if (!name) return undefined;
  const apiName = name.startsWith('TIMESTAMP') ? 'TIMESTAMP' : (RENAMED.get(name) ?? name);
  return { type: simple(apiName), end: start + name.length };
}

/** Names are not quoted, so a name ends at the first space that a whole type follows. */
function fieldsAt(text: string, start: number): Parsed {
  const fields: Field[] = [];
  let nameStart = start;
  for (let space = text.indexOf(' ', start); space >= 0; space = text.indexOf(' ', space + 1)) {
    const parsed = typeAt(text, space + 1);
    if (!parsed || !/[,)]/.test(text[parsed.end] ?? '')) continue;
    fields.push({ name: text.slice(nameStart, space), type: parsed.type });
    if (text[parsed.end] === ')') return { type: { kind: 'STRUCT', fields }, end: parsed.end + 1 };
    space = parsed.end + 1;
    nameStart = space + 1;
  }
  return undefined;
}
