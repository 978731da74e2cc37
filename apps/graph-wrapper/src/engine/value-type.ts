import { formatGraphType } from '@graph-olap/domain';
import type { GraphType } from '@graph-olap/domain';

export interface Field {
  name: string;
  type: ValueType;
}

/** The type of a value in a result. Queries can make more types than a mapping can declare. */
export type ValueType =
  | { kind: 'LIST'; element: ValueType }
  | { kind: 'MAP'; key: ValueType; value: ValueType }
  | { kind: 'STRUCT'; fields: Field[] }
  | { kind: 'SIMPLE'; name: string };

export const GRAPH_ELEMENTS = ['NODE', 'REL', 'PATH'];

export function simple(name: string): ValueType {
  return { kind: 'SIMPLE', name };
}

export const MIXED_NAME = 'ANY';
/** Of a column whose values have no type in common, which only FalkorDB allows. */
export const MIXED = simple(MIXED_NAME);

export function isInteger(type: ValueType): boolean {
  return type.kind === 'SIMPLE' && /^U?INT\d+$/.test(type.name);
}

export function isFloat(type: ValueType): boolean {
  return type.kind === 'SIMPLE' && ['FLOAT', 'DOUBLE'].includes(type.name);
}

export function isNumber(type: ValueType): boolean {
  const isDecimal = type.kind === 'SIMPLE' && type.name.startsWith('DECIMAL');
  return isInteger(type) || isFloat(type) || isDecimal;
}

/** Whether the type, or any type within it, passes the test. */
export function contains(type: ValueType, test: (type: ValueType) => boolean): boolean {
  if (test(type)) return true;
  if (type.kind === 'LIST') return contains(type.element, test);
  if (type.kind === 'MAP') return contains(type.key, test) || contains(type.value, test);
  return type.kind === 'STRUCT' && type.fields.some((field) => contains(field.type, test));
}

export function renameSimple(type: ValueType, rename: (name: string) => string): ValueType {
  const within = (inner: ValueType): ValueType => renameSimple(inner, rename);
  switch (type.kind) {
    case 'LIST':
      return { ...type, element: within(type.element) };
    case 'MAP':
      return { ...type, key: within(type.key), value: within(type.value) };
    case 'STRUCT':
      return { ...type, fields: type.fields.map((f) => ({ name: f.name, type: within(f.type) })) };
    default:
      return simple(rename(type.name));
  }
}

/** The type as Ladybug and DuckDB both declare it, but for how they quote a field's name. */
export function declareType(type: ValueType | GraphType, quote: (name: string) => string): string {
  switch (type.kind) {
    case 'LIST':
      return `${declareType(type.element, quote)}[]`;
    case 'MAP':
      return `MAP(${declareType(type.key, quote)}, ${declareType(type.value, quote)})`;
    case 'STRUCT': {
      const fields = type.fields.map((f) => `${quote(f.name)} ${declareType(f.type, quote)}`);
      return `STRUCT(${fields.join(', ')})`;
    }
    default:
      return type.kind === 'SIMPLE' ? type.name : type.kind;
  }
}

/** The type as the API spells it. */
export function formatValueType(type: ValueType): string {
  return formatGraphType(asGraphType(type));
}

export function asValueType(type: GraphType): ValueType {
  switch (type.kind) {
    case 'LIST':
      return { ...type, element: asValueType(type.element) };
    case 'MAP':
      return { ...type, key: asValueType(type.key), value: asValueType(type.value) };
    case 'STRUCT':
      return { ...type, fields: type.fields.map((f) => ({ ...f, type: asValueType(f.type) })) };
    default:
      return simple(type.kind);
  }
}

function asGraphType(type: ValueType): GraphType {
  switch (type.kind) {
    case 'LIST':
      return { ...type, element: asGraphType(type.element) };
    case 'MAP':
      return { ...type, key: asGraphType(type.key), value: asGraphType(type.value) };
    case 'STRUCT':
      return { ...type, fields: type.fields.map((f) => ({ ...f, type: asGraphType(f.type) })) };
    default:
      return { kind: type.name } as GraphType;
  }
}
