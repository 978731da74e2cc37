// FalkorDB's columns have no types, so a column gets the one that fits all its values.
import { MIXED, renameSimple, simple } from '../../engine/value-type.js';
import type { Field, ValueType } from '../../engine/value-type.js';
import type { Value } from './value.js';

/** Of a column that has held only NULL so far. */
export const UNKNOWN = simple('UNKNOWN');
/** An INT64 that a DOUBLE may not hold. */
const WIDE_INTEGER = 'WIDE_INTEGER';
const SCALAR_NAMES: Record<string, string> = {
  boolean: 'BOOL',
  number: 'DOUBLE',
  string: 'STRING',
};
/** What a column is that holds both types of a pair. */
const COMMON_TYPES: Record<string, string> = {
  'DOUBLE,INT64': 'DOUBLE',
  [`INT64,${WIDE_INTEGER}`]: WIDE_INTEGER,
};

export function widenColumns(types: ValueType[], rows: Value[][]): void {
  for (const row of rows) {
    for (let column = 0; column < types.length; column++) {
      types[column] = widen(types[column], row[column]);
    }
  }
}

/** The narrowest type that holds the values of `type` and this one too. */
function widen(type: ValueType, value: Value): ValueType {
  if (value === null) return type;
  if (Array.isArray(value)) {
    if (type !== UNKNOWN && type.kind !== 'LIST') return MIXED;
    const element = value.reduce(widen, type.kind === 'LIST' ? type.element : UNKNOWN);
    return { kind: 'LIST', element };
  }
  if (typeof value !== 'object') return widenSimple(type, SCALAR_NAMES[typeof value]);
  if (value.kind === 'STRUCT') return widenStruct(type, value.fields);
  const isWide = value.kind === 'INT64' && typeof value.value === 'bigint';
  return widenSimple(type, isWide ? WIDE_INTEGER : value.kind);
}

function widenSimple(type: ValueType, name: string): ValueType {
  if (type === UNKNOWN) return simple(name);
  if (type.kind !== 'SIMPLE') return MIXED;
  if (type.name === name) return type;
  const common = COMMON_TYPES[[type.name, name].sort().join()];
  return common ? simple(common) : MIXED;
}

/** Maps make a struct if they have the same keys, and those could name the fields of one. */
function widenStruct(type: ValueType, values: Map<string, Value>): ValueType {
  let fields: Field[];
  if (type.kind === 'STRUCT') fields = type.fields;
  else if (type === UNKNOWN) fields = [...values.keys()].map((name) => ({ name, type: UNKNOWN }));
  else return MIXED;
  const distinct = new Set(fields.map(({ name }) => name.toLowerCase()));
  const fits = distinct.size === values.size && fields.every(({ name }) => values.has(name));
  if (!fits || values.size === 0) return MIXED;
  const widened = fields.map((f) => ({ ...f, type: widen(f.type, values.get(f.name) ?? null) }));
  return { kind: 'STRUCT', fields: widened };
}

/** The type as the API names it. */
export function settle(type: ValueType): ValueType {
  const settled: Record<string, string> = { UNKNOWN: 'STRING', [WIDE_INTEGER]: 'INT64' };
  return renameSimple(type, (name) => settled[name] ?? name);
}
