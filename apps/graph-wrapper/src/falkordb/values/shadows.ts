// A reply prints a double with 15 digits, and telling doubles apart takes 17. So each column that
// holds any has a shadow beside it: the same value as JSON, from a function that runs in the engine.
import { ValidationError } from '@graph-olap/domain';

export const LIBRARY_NAME = 'graphOlap';

/** For the engine's own JavaScript. A node or an edge becomes its properties, a path two lists. */
export const LIBRARY = `
function mirror(value) {
  if (typeof value === 'number') return value;
  if (typeof value !== 'object' || value === null) return null;
  if (Array.isArray(value)) return value.map(mirror);
  if (Object.getPrototypeOf(value) === Object.prototype) {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mirror(item)]));
  }
  if (value.attributes) return mirror(value.attributes.toJSON());
  return mirror(value.nodes && [value.nodes, value.relationships]);
}
falkor.register('shadow', function (value) {
  return value === null ? null : JSON.stringify(mirror(value));
});`;

/** A duration has one too: its reply is a count of seconds, which does not tell months from days. */
export function shadowOf(variable: string): string {
  // The engine evaluates every branch of a CASE, so the choice is made within each argument.
  const ifOneOf = (...types: string[]): string =>
    `CASE WHEN typeOf(${variable}) IN ${JSON.stringify(types)} THEN ${variable} END`;
  const withDoubles = ifOneOf('Float', 'List', 'Map', 'Node', 'Edge', 'Path');
  const duration = `'"' + toString(${ifOneOf('Duration')}) + '"'`;
  return `coalesce(${duration}, ${LIBRARY_NAME}.shadow(${withDoubles}))`;
}

export function partOf(shadow: unknown, key: string | number): unknown {
  const hasPart = typeof shadow === 'object' && shadow !== null && Object.hasOwn(shadow, key);
  return hasPart ? (shadow as Record<string, unknown>)[key] : undefined;
}

const WITHOUT_JSON_FORM: Record<string, number> = {
  inf: Infinity,
  '-inf': -Infinity,
  nan: NaN,
  '-nan': NaN,
  '-0': -0,
};

export function exactDouble(printed: string, shadow: unknown): number {
  const value = WITHOUT_JSON_FORM[printed] ?? shadow;
  if (typeof value === 'number') return value;
  throw new ValidationError(
    `FalkorDB gave ${printed} with only 15 digits. RETURN that value as a column of its own.`,
    { field: 'query' },
  );
}
