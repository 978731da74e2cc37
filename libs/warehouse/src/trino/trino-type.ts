import * as duckdb from '@duckdb/node-api';
import type { DuckDBType } from '@duckdb/node-api';
import { quoteName } from '@graph-olap/domain';
import type { GraphType, SourceColumn } from '@graph-olap/domain';
import { decimalLoss, graphTypeOf as graphTypeOfDuckDb } from '../duckdb/source-column.js';
import type { TrinoColumn, TypeSignature } from './protocol/page.js';

export interface TrinoType {
  name: string;
  /** Its length, precision or scale. */
  sizes: number[];
  /** The types directly inside it. */
  parts: TrinoType[];
  /** For a row; empty where a field has no name. */
  fieldNames: string[];
}

export const ZONED_TIMESTAMP = 'timestamp with time zone';

/** Values are read into these, so that both adapters share one set of casts and checks. */
const COUNTERPARTS: Record<string, DuckDBType | undefined> = {
  boolean: duckdb.BOOLEAN,
  tinyint: duckdb.TINYINT,
  smallint: duckdb.SMALLINT,
  integer: duckdb.INTEGER,
  bigint: duckdb.BIGINT,
  real: duckdb.FLOAT,
  double: duckdb.DOUBLE,
  varchar: duckdb.VARCHAR,
  char: duckdb.VARCHAR,
  json: duckdb.VARCHAR,
  ipaddress: duckdb.VARCHAR,
  varbinary: duckdb.BLOB,
  uuid: duckdb.UUID,
  date: duckdb.DATE,
  time: duckdb.VARCHAR,
  'time with time zone': duckdb.VARCHAR,
  timestamp: duckdb.TIMESTAMP,
  [ZONED_TIMESTAMP]: duckdb.TIMESTAMPTZ,
  // The type of a bare NULL.
  unknown: duckdb.INTEGER,
};

export function parseType({ rawType, arguments: given }: TypeSignature): TrinoType {
  const type: TrinoType = { name: rawType.toLowerCase(), sizes: [], parts: [], fieldNames: [] };
  for (const { kind, value } of given) {
    if (kind === 'LONG') type.sizes.push(value);
    if (kind === 'TYPE') type.parts.push(parseType(value));
    if (kind === 'NAMED_TYPE') {
      type.parts.push(parseType(value.typeSignature));
      type.fieldNames.push(value.fieldName?.name ?? '');
    }
  }
  return type;
}

/** DuckDB's type for a scalar; undefined for any other. */
export function counterpartOf({ name, sizes }: TrinoType): DuckDBType | undefined {
  return name === 'decimal' ? duckdb.DECIMAL(sizes[0], sizes[1]) : COUNTERPARTS[name];
}

export function contains(type: TrinoType, test: (type: TrinoType) => boolean): boolean {
  return test(type) || type.parts.some((part) => contains(part, test));
}

export function sourceColumn({ name, type: sourceType, typeSignature }: TrinoColumn): SourceColumn {
  const type = parseType(typeSignature);
  if (type.name === 'unknown') {
    return { name, sourceType: 'NULL', graphType: { kind: 'STRING' }, untyped: true };
  }
  const remedy = remedyFor(type, quoteName(name));
  if (remedy) return { name, sourceType, remedy };
  const column = { name, sourceType, graphType: graphTypeOf(type) };
  const hasFractions = contains(type, (part) => part.name === 'decimal' && part.sizes[1] > 0);
  return hasFractions ? { ...column, loss: decimalLoss(sourceType) } : column;
}

/** Only for a type that needs no remedy. */
function graphTypeOf(type: TrinoType): GraphType {
  const parts = type.parts.map(graphTypeOf);
  switch (type.name) {
    case 'array':
      return { kind: 'LIST', element: parts[0] };
    case 'map':
      return { kind: 'MAP', key: parts[0], value: parts[1] };
    case 'row':
      return {
        kind: 'STRUCT',
        fields: type.fieldNames.map((name, index) => ({ name, type: parts[index] })),
      };
    default:
      return graphTypeOfDuckDb(counterpartOf(type) as DuckDBType) as GraphType;
  }
}

/** What to select in its place, if no graph type holds `type`. */
function remedyFor(type: TrinoType, value: string): string | undefined {
  const { name, parts, fieldNames } = type;
  if (name === 'row') {
    const distinct = new Set(fieldNames.filter(Boolean).map((field) => field.toLowerCase()));
    if (distinct.size < parts.length) {
      return 'Give each field its own name, as in CAST(ROW(1, 2) AS ROW(a integer, b integer)).';
    }
  }
  // The protocol writes such keys in a form that cannot be read back.
  if (name === 'map' && parts[0].parts.length > 0) {
    return `Select map_keys(${value}) and map_values(${value}) as two columns.`;
  }
  if (['array', 'map', 'row'].includes(name)) {
    const inner = parts.map((part) => remedyFor(part, 'x')).find(Boolean);
    return inner && `Replace each such x inside it. ${inner}`;
  }
  if (counterpartOf(type)) return undefined;
  if (name === 'interval day to second') {
    return `Select CAST(${value} AS varchar), or to_milliseconds(${value}).`;
  }
  if (name.includes('geometry')) return `Select ST_AsText(${value}) instead.`;
  if (name.includes('geography')) return `Select ST_AsText(to_geometry(${value})) instead.`;
  const isSketch = /hyperloglog|digest/.test(name);
  return `Select CAST(${value} AS ${isSketch ? 'varbinary' : 'varchar'}) instead.`;
}
