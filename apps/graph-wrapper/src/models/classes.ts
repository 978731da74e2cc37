// A classifier knows its classes as text, and the user gets them back in the target's type.
import type { ComputedOutcome } from '../algorithms/method.js';
import { formatValueType, isFloat, isInteger } from '../engine/value-type.js';
import type { ValueType } from '../engine/value-type.js';

export type ClassType = 'STRING' | 'BOOL' | 'INT64' | 'DOUBLE';

/** @param declared The target's type on each label. A mutated property has none. */
export function classTypeOf(classes: string[], declared: ValueType[]): ClassType {
  const isBool = (type: ValueType): boolean => formatValueType(type) === 'BOOL';
  if (declared.every(isBool) && classes.every((text) => /^(true|false)$/.test(text))) return 'BOOL';
  const numbers = classes.map(Number);
  if (declared.every(isInteger) && numbers.every(Number.isSafeInteger)) return 'INT64';
  if (declared.every(isFloat) && numbers.every(Number.isFinite)) return 'DOUBLE';
  return 'STRING';
}

/** From the index of each node's class to the class itself. */
export function withClasses(
  outcome: ComputedOutcome,
  texts: string[],
  type: ClassType,
): ComputedOutcome {
  if (type === 'STRING' || type === 'BOOL') return { ...outcome, dictionary: { type, texts } };
  const numbers = texts.map(Number);
  const values = Float64Array.from(outcome.values ?? [], (index) => numbers[index]);
  return { ...outcome, values, valueType: type };
}
