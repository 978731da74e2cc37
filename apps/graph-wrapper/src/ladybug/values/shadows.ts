// The binding rounds INT64 and DECIMAL to a double, and cuts TIMESTAMP and INTERVAL to the
// millisecond. The engine's text for them is exact. A shadow is an extra column that casts such
// values to text; being a function of its column, it changes no grouping, DISTINCT or ordering.
import { cypherError } from '../../cypher/cypher-error.js';
import { quoteName, quoteText } from '../../cypher/text.js';
import { contains, declareType, GRAPH_ELEMENTS, renameSimple } from '../../engine/value-type.js';
import type { ValueType } from '../../engine/value-type.js';
import type { Row } from '../child/session.js';
import { isDeclarableField } from './parse-type.js';

const ALWAYS_ROUNDED = /^(TIMESTAMP|INTERVAL|DECIMAL|UINT128)/;
const ROUNDED_IF_LARGE = /^U?INT64$/;

export interface Shadow {
  /** The shadow's expression, given the column's. */
  expression(column: string): string;
  /** The column's value, with this shadow's part of it replaced. */
  merge(value: unknown, exact: unknown): unknown;
}

export function inexact(what: string): Error {
  return cypherError(
    `${what} cannot be returned exactly. Return its parts as columns of their own, ` +
      'or CAST it to STRING.',
  );
}

export function isAlwaysRounded(type: ValueType): boolean {
  return contains(type, (inner) => inner.kind === 'SIMPLE' && ALWAYS_ROUNDED.test(inner.name));
}

function mayRound(name: string): boolean {
  return ALWAYS_ROUNDED.test(name) || ROUNDED_IF_LARGE.test(name);
}

/** Whether the binding may have changed this value. Nodes and relationships are not looked into. */
export function isRounded(value: unknown, type: ValueType): boolean {
  if (value === null || value === undefined) return false;
  switch (type.kind) {
    case 'LIST':
      return (value as unknown[]).some((item) => isRounded(item, type.element));
    case 'MAP':
      return Object.values(value).some((item) => isRounded(item, type.value));
    case 'STRUCT':
      return type.fields.some((field) => isRounded((value as Row)[field.name], field.type));
    default:
      return typeof value !== 'string' && !isExact(value, type.name);
  }
}

function isExact(value: unknown, name: string): boolean {
  return ROUNDED_IF_LARGE.test(name) ? Number.isSafeInteger(value) : !ALWAYS_ROUNDED.test(name);
}

/** The shadows that together make a value of this type exact. */
export function shadowsFor(type: ValueType, depth = 0): Shadow[] {
  if (!contains(type, (inner) => inner.kind === 'SIMPLE' && mayRound(inner.name))) return [];
  if (isCastable(type)) {
    const target = declareType(
      renameSimple(type, (name) => (mayRound(name) ? 'STRING' : name)),
      quoteName,
    );
    return [{ expression: (column) => `CAST((${column}) AS ${target})`, merge: replace }];
  }
  if (type.kind === 'STRUCT') {
    return type.fields.flatMap((field) =>
      shadowsFor(field.type, depth).map((shadow) => inField(field.name, shadow)),
    );
  }
  if (type.kind !== 'LIST') return [];
  return shadowsFor(type.element, depth + 1).map((shadow) => inList(`_item${depth}`, shadow));
}

function isCastable(type: ValueType): boolean {
  return !contains(type, (inner) =>
    inner.kind === 'STRUCT'
      ? !inner.fields.every(({ name }) => isDeclarableField(name))
      : inner.kind === 'SIMPLE' && GRAPH_ELEMENTS.includes(inner.name),
  );
}

function replace(value: unknown, exact: unknown): unknown {
  if (value !== null && exact === null) throw inexact('A nested value');
  return value === null ? null : exact;
}

function inField(name: string, inner: Shadow): Shadow {
  return {
    expression: (column) => inner.expression(`struct_extract(${column}, ${quoteText(name)})`),
    merge: (value, exact) =>
      value && { ...(value as Row), [name]: inner.merge((value as Row)[name], exact) },
  };
}

function inList(variable: string, inner: Shadow): Shadow {
  return {
    expression: (column) =>
      `list_transform(${column}, ${variable} -> ${inner.expression(variable)})`,
    merge: (value, exact) =>
      value && (value as unknown[]).map((item, i) => inner.merge(item, (exact as unknown[])[i])),
  };
}
