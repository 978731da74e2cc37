// FalkorDB stores booleans, 64-bit integers, doubles, text, and lists of those. Any other value is
// held as text that loses nothing.
import { formatGraphType, isIntegerType } from '@graph-olap/domain';
import type { GraphType } from '@graph-olap/domain';
import { sqlName, sqlText } from '../duckdb/sql.js';
import type { TableDefinition } from '../engine/graph-engine.js';
import { propertiesOf } from '../engine/table-properties.js';

const TEXT_FORMS: Partial<Record<GraphType['kind'], string>> = {
  DATE: 'as in 1969-07-20',
  TIMESTAMP: 'as in 1969-07-20T20:17:40.000000Z',
  UUID: 'in lower case',
  BLOB: 'in Base64',
  MAP: 'as JSON',
  STRUCT: 'as JSON',
};

export function heldType(type: GraphType): GraphType {
  if (type.kind === 'LIST') return { kind: 'LIST', element: heldType(type.element) };
  if (isIntegerType(type)) return { kind: 'INT64' };
  if (type.kind === 'FLOAT') return { kind: 'DOUBLE' };
  return TEXT_FORMS[type.kind] ? { kind: 'STRING' } : type;
}

function textFormOf(type: GraphType): string | undefined {
  return type.kind === 'LIST' ? textFormOf(type.element) : TEXT_FORMS[type.kind];
}

export function textWarnings(table: TableDefinition): string[] {
  return propertiesOf(table)
    .filter(({ type }) => textFormOf(type))
    .map(
      ({ name, type }) =>
        `${name} is ${formatGraphType(type)}, which FalkorDB holds as text, ${textFormOf(type)}.`,
    );
}

/** DuckDB's SQL for a value in its held type. */
export function heldValue(value: string, type: GraphType): string {
  const plain = plainValue(value, type, 'outside');
  return type.kind === 'MAP' || type.kind === 'STRUCT' ? `to_json(${plain})::VARCHAR` : plain;
}

/** The value with its scalars in their held types. Only the outermost map or struct becomes JSON. */
function plainValue(value: string, type: GraphType, json: 'inside' | 'outside'): string {
  switch (type.kind) {
    case 'LIST': {
      const item =
        json === 'inside'
          ? plainValue('item', type.element, json)
          : heldValue('item', type.element);
      return `list_transform(${value}, lambda item: ${item})`;
    }
    case 'MAP': {
      const key = plainValue('entry.key', type.key, 'inside');
      const item = plainValue('entry.value', type.value, 'inside');
      const entries = `list_transform(map_entries(${value}), lambda entry: (${key}, ${item}))`;
      return `map_from_entries(${entries})`;
    }
    case 'STRUCT': {
      const fields = type.fields.map((field) => {
        const part = `struct_extract(${value}, ${sqlText(field.name)})`;
        return `${sqlName(field.name)} := ${plainValue(part, field.type, 'inside')}`;
      });
      return `CASE WHEN ${value} IS NOT NULL THEN struct_pack(${fields.join(', ')}) END`;
    }
    case 'DATE':
      return `strftime(${value}, '%Y-%m-%d')`;
    case 'TIMESTAMP':
      return `strftime(${value}, '%Y-%m-%dT%H:%M:%S.%fZ')`;
    case 'BLOB':
      return `to_base64(${value})`;
    default:
      return `${value}::${heldType(type).kind}`;
  }
}
