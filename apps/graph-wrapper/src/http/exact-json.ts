import { randomUUID } from 'node:crypto';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const INTEGER = /^-?\d+$/;

/**
 * Parses a request body so that parameters keep their value and type: an integer past 2^53
 * becomes a bigint, and a whole number written as a float, such as 2.0, a boxed Number.
 * The lossless-json package would do, but that it drops a key named `__proto__`.
 */
export function parseExactJson(text: string): unknown {
  const plain: unknown = JSON.parse(text);
  const mark = randomUUID();
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    token.startsWith('"') || survivesParsing(token) ? token : `"${mark}${token}"`,
  );
  if (marked === text) return plain;

  const body = JSON.parse(marked, (_key, value: unknown) => {
    if (typeof value !== 'string' || !value.startsWith(mark)) return value;
    const token = value.slice(mark.length);
    return INTEGER.test(token) ? BigInt(token) : new Number(token);
  });
  // The request's own fields are plain numbers: `timeout_ms` may be sent as 5000.0.
  for (const [field, value] of Object.entries(body)) {
    if (value instanceof Number) body[field] = value.valueOf();
  }
  return body;
}

function survivesParsing(token: string): boolean {
  const value = Number(token);
  if (INTEGER.test(token)) return Number.isSafeInteger(value);
  if (!Number.isFinite(value)) throw new RangeError(`${token} is too large for a DOUBLE`);
  return !Number.isInteger(value);
}
