import type { DuckDBType } from '@duckdb/node-api';
import { DuckDBTypeId as Id } from '@duckdb/node-api';
import { quoteName } from '@graph-olap/domain';
import type { GraphType, ScalarName, SourceColumn, StructField } from '@graph-olap/domain';
import type { ResultColumn } from './session.js';

const SCALARS: Partial<Record<Id, ScalarName>> = {
  [Id.BOOLEAN]: 'BOOL',
  [Id.TINYINT]: 'INT8',
  [Id.SMALLINT]: 'INT16',
  [Id.UTINYINT]: 'INT16',
  [Id.INTEGER]: 'INT32',
  [Id.USMALLINT]: 'INT32',
  [Id.BIGINT]: 'INT64',
  [Id.UINTEGER]: 'INT64',
  [Id.UBIGINT]: 'INT64',
  [Id.HUGEINT]: 'INT64',
  [Id.UHUGEINT]: 'INT64',
  [Id.BIGNUM]: 'INT64',
  [Id.FLOAT]: 'FLOAT',
  [Id.DOUBLE]: 'DOUBLE',
  [Id.DATE]: 'DATE',
  [Id.TIMESTAMP]: 'TIMESTAMP',
  [Id.TIMESTAMP_S]: 'TIMESTAMP',
  [Id.TIMESTAMP_MS]: 'TIMESTAMP',
  [Id.TIMESTAMP_NS]: 'TIMESTAMP',
  [Id.TIMESTAMP_TZ]: 'TIMESTAMP',
  [Id.VARCHAR]: 'STRING',
  [Id.ENUM]: 'STRING',
  [Id.TIME]: 'STRING',
  [Id.TIME_NS]: 'STRING',
  [Id.TIME_TZ]: 'STRING',
  [Id.BLOB]: 'BLOB',
  [Id.UUID]: 'UUID',
};

/** The types directly inside a nested type, in order; none for a scalar. */
export function partsOf(type: DuckDBType): readonly DuckDBType[] {
  switch (type.typeId) {
    case Id.LIST:
    case Id.ARRAY:
      return [type.valueType];
    case Id.MAP:
      return [type.keyType, type.valueType];
    case Id.STRUCT:
      return type.entryTypes;
    default:
      return [];
  }
}

export function graphTypeOf(type: DuckDBType): GraphType | undefined {
  const parts = partsOf(type).map(graphTypeOf);
  if (!parts.every((part) => part !== undefined)) return undefined;
  switch (type.typeId) {
    case Id.LIST:
    case Id.ARRAY:
      return { kind: 'LIST', element: parts[0] };
    case Id.MAP:
      return { kind: 'MAP', key: parts[0], value: parts[1] };
    case Id.STRUCT: {
      const fields = type.entryNames.map((name, i): StructField => ({ name, type: parts[i] }));
      return type.entryNames.includes('') ? undefined : { kind: 'STRUCT', fields };
    }
    case Id.DECIMAL:
      return { kind: type.scale === 0 ? 'INT64' : 'DOUBLE' };
    default: {
      const kind = SCALARS[type.typeId];
      return kind && { kind };
    }
  }
}

export function typeName(type: DuckDBType): string {
  return type.alias ?? type.toString();
}

export function sourceColumn({ name, type }: ResultColumn, untyped: boolean): SourceColumn {
  if (untyped) return { name, sourceType: 'NULL', graphType: { kind: 'STRING' }, untyped };
  const column = { name, sourceType: typeName(type) };
  const graphType = graphTypeOf(type);
  if (!graphType) return { ...column, remedy: remedyFor(quoteName(name), type) };
  if (!holdsFractions(type)) return { ...column, graphType };
  return { ...column, graphType, loss: decimalLoss(column.sourceType) };
}

export function decimalLoss(sourceType: string): string {
  return (
    `${sourceType} is read as DOUBLE, which keeps about 15 digits. ` +
    'Declare it as STRING to keep every digit.'
  );
}

function holdsFractions(type: DuckDBType): boolean {
  return type.typeId === Id.DECIMAL ? type.scale > 0 : partsOf(type).some(holdsFractions);
}

function remedyFor(column: string, type: DuckDBType): string {
  const asText = `Select CAST(${column} AS VARCHAR)`;
  if (type.typeId === Id.INTERVAL) return `${asText}, or epoch(${column}) for seconds.`;
  if (type.typeId === Id.STRUCT && type.entryNames.includes('')) {
    return `${asText}, or name the fields, as in {'a': 1, 'b': 2}.`;
  }
  return `${asText} instead.`;
}
