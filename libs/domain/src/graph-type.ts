import { quoteName } from './mapping/names.js';

export const INTEGER_TYPES = ['INT8', 'INT16', 'INT32', 'INT64'] as const;
export const SCALAR_TYPES = [
  'STRING',
  'BOOL',
  ...INTEGER_TYPES,
  'FLOAT',
  'DOUBLE',
  'DATE',
  'TIMESTAMP',
  'BLOB',
  'UUID',
] as const;
export type ScalarName = (typeof SCALAR_TYPES)[number];

export interface StructField {
  name: string;
  type: GraphType;
}

/** The full type of a property. Plain data, so it is stored in manifests as it is. */
export type GraphType =
  | { kind: ScalarName }
  | { kind: 'LIST'; element: GraphType }
  | { kind: 'MAP'; key: GraphType; value: GraphType }
  | { kind: 'STRUCT'; fields: StructField[] };

export function isIntegerType(type: GraphType): boolean {
  return (INTEGER_TYPES as readonly string[]).includes(type.kind);
}

export function isScalarType(type: GraphType): boolean {
  return (SCALAR_TYPES as readonly string[]).includes(type.kind);
}

export function isKeyType(type: GraphType): boolean {
  return isIntegerType(type) || ['STRING', 'DATE', 'UUID'].includes(type.kind);
}

/** A struct field, at any depth, whose name the engine cannot read in a type, even quoted. */
export function awkwardFieldOf(type: GraphType): string | undefined {
  if (type.kind === 'LIST') return awkwardFieldOf(type.element);
  if (type.kind === 'MAP') return awkwardFieldOf(type.key) ?? awkwardFieldOf(type.value);
  if (type.kind !== 'STRUCT') return undefined;
  return type.fields
    .map((field) => (/[\s,()[\]`]/.test(field.name) ? field.name : awkwardFieldOf(field.type)))
    .find((name) => name !== undefined);
}

/** The type as the API spells it, such as `LIST<STRING>` or `MAP(STRING, INT32)`. */
export function formatGraphType(type: GraphType): string {
  switch (type.kind) {
    case 'LIST':
      return `LIST<${formatGraphType(type.element)}>`;
    case 'MAP':
      return `MAP(${formatGraphType(type.key)}, ${formatGraphType(type.value)})`;
    case 'STRUCT':
      return `STRUCT(${type.fields.map(formatField).join(', ')})`;
    default:
      return type.kind;
  }
}

function formatField({ name, type }: StructField): string {
  const quoted = /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) ? name : quoteName(name);
  return `${quoted} ${formatGraphType(type)}`;
}

/** Where a Parquet file's metadata describes its columns. */
export const PARQUET_DESCRIPTION_KEY = 'graph_olap';
