// The binding rounds INT64 and DECIMAL to a double, and cuts TIMESTAMP and INTERVAL to the
// millisecond. The engine's text for them is exact. A shadow is an extra column that casts such a
// value to text; being a function of its column, it changes no grouping, DISTINCT or ordering.
import { cypherError } from '../../cypher/cypher-error.js';
import { contains } from '../../engine/value-type.js';
import type { ValueType } from '../../engine/value-type.js';
import type { Row } from '../child/session.js';

const ALWAYS_ROUNDED = /^(TIMESTAMP|INTERVAL|DECIMAL|UINT128)/;
const isRoundedIfLarge = (name: string): boolean => name === 'INT64' || name === 'UINT64';

export function shadowOf(expression: string): string {
  return `CAST((${expression}) AS STRING)`;
}

/** The engine cannot cast a path that is inside another value. */
export function hasText(type: ValueType): boolean {
  return !contains(type, (inner) => inner.kind === 'SIMPLE' && inner.name === 'PATH');
}

export function inexact(what: string): Error {
  return cypherError(
    `${what} cannot be returned exactly. Return its parts as columns of their own, ` +
      'or CAST it to STRING.',
  );
}

export function mayRound(type: ValueType): boolean {
  return contains(
    type,
    (t) => t.kind === 'SIMPLE' && (ALWAYS_ROUNDED.test(t.name) || isRoundedIfLarge(t.name)),
  );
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
  return isRoundedIfLarge(name) ? Number.isSafeInteger(value) : !ALWAYS_ROUNDED.test(name);
}
