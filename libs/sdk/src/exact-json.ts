// JSON without rounding. The native parser and writer do the work; a number that they would
// round passes through them as text behind a mark that no data can hold.
import { randomUUID } from 'node:crypto';

const MARK = randomUUID();
const MARKED = new RegExp(`"${MARK}([^"]*)"`, 'g');
const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;
const LONG_INTEGER = /(?:^|[[:,])\s*-?\d{16,}\s*(?:[,\]}]|$)/;
const TEXT_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;
const TEXT_OR_LONG_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]{15,}/gi;

/**
 * A number, digit for digit. A DECIMAL that a `number` would round arrives as one. As a
 * parameter it is sent as written, so `new ExactNumber('2.0')` is a DOUBLE.
 */
export class ExactNumber {
  constructor(readonly text: string) {
    if (!JSON_NUMBER.test(text)) throw new TypeError(`"${text}" is not a number as JSON has it.`);
  }

  toString(): string {
    return this.text;
  }
}

function significantDigits(number: string): string {
  return number.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
}

const isInteger = (number: string): boolean => /^-?\d+$/.test(number);

function markIfRounded(token: string): string {
  if (token.startsWith('"')) return token;
  const value = Number(token);
  const isKept = isInteger(token)
    ? Number.isSafeInteger(value)
    : significantDigits(String(value)) === significantDigits(token);
  return isKept ? token : `"${MARK}${token}"`;
}

/** Several times faster than a reviver. */
function unmark(value: unknown): unknown {
  if (typeof value === 'string' && value.startsWith(MARK)) {
    const number = value.slice(MARK.length);
    return isInteger(number) ? BigInt(number) : new ExactNumber(number);
  }
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) value[i] = unmark(value[i]);
  } else if (typeof value === 'object' && value !== null) {
    const object = value as Record<string, unknown>;
    for (const key of Object.keys(object)) object[key] = unmark(object[key]);
  }
  return value;
}

/** `JSON.parse`, but that an integer past 2^53 is a `bigint`, and a long DECIMAL an `ExactNumber`. */
export function parseJson(text: string): unknown {
  // Doubles are long too, but survive. Only an answer that names the type can hold a DECIMAL.
  if (!LONG_INTEGER.test(text) && !text.includes('DECIMAL')) return JSON.parse(text);
  return unmark(JSON.parse(text.replace(TEXT_OR_LONG_NUMBER, markIfRounded)));
}

/** Keeps every number as it is written, so that `2.0` is still a DOUBLE when it is sent on. */
export function parseJsonAsWritten(text: string): unknown {
  // For its complaints, which then point into the text as it was given.
  JSON.parse(text);
  const mark = (token: string): string => (token.startsWith('"') ? token : `"${MARK}${token}"`);
  return unmark(JSON.parse(text.replace(TEXT_OR_NUMBER, mark)));
}

function markExact(key: string, value: unknown): unknown {
  if (typeof value === 'bigint' || value instanceof ExactNumber) return `${MARK}${value}`;
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) throw new TypeError(`"${key}" is ${value}, which JSON lacks.`);
    // Written in full, such a double would be read as an integer of a slightly different value.
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) return `${MARK}${value.toExponential()}`;
  }
  if (typeof value === 'object' && value && !Array.isArray(value) && Symbol.iterator in value) {
    throw new TypeError(
      `"${key}" is a ${value.constructor.name}. Give an array or a plain object.`,
    );
  }
  return value;
}

/** `JSON.stringify`, but that it writes `bigint` and `ExactNumber`, and refuses what it would lose. */
export function stringifyJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, markExact, indent).replace(MARKED, '$1');
}
