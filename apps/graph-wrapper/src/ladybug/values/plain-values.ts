// `JSON.stringify` writes many rows at once much faster than an `Encoder` does value by value.
import type { ValueType } from '../../engine/value-type.js';

/** Keeps the text of a batch far below the longest string that V8 can make. */
const MAX_TEXT_LENGTH = 1000;

/** Tells the values of a column that `JSON.stringify` writes just as its `Encoder` would. */
export function plainValueTest(type: ValueType): (value: unknown) => boolean {
  const name = type.kind === 'SIMPLE' ? type.name : type.kind;
  if (name === 'BOOL') return () => true;
  if (name === 'STRING') {
    return (value) => typeof value !== 'string' || value.length <= MAX_TEXT_LENGTH;
  }
  // A whole DOUBLE needs its ".0", and an integer past 2^53 is held as text.
  if (name === 'DOUBLE') return (value) => !Number.isInteger(value);
  if (/^U?INT(8|16|32|64)$/.test(name))
    return (value) => value === null || typeof value === 'number';
  return () => false;
}
