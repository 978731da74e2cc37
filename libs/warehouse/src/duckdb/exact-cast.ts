import type { DuckDBType } from '@duckdb/node-api';
import { DuckDBTypeId as Id } from '@duckdb/node-api';
import { formatGraphType, isIntegerType, quoteName } from '@graph-olap/domain';
import type { GraphType, ScalarName } from '@graph-olap/domain';
import { partsOf } from './source-column.js';
import { quoteText } from './sql-text.js';

export const SQL_TYPES: Record<ScalarName, string> = {
  STRING: 'VARCHAR',
  BOOL: 'BOOLEAN',
  INT8: 'TINYINT',
  INT16: 'SMALLINT',
  INT32: 'INTEGER',
  INT64: 'BIGINT',
  FLOAT: 'FLOAT',
  DOUBLE: 'DOUBLE',
  DATE: 'DATE',
  TIMESTAMP: 'TIMESTAMP',
  BLOB: 'BLOB',
  UUID: 'UUID',
};

const SIGNED_BY_WIDTH = ['TINYINT', 'SMALLINT', 'INTEGER', 'BIGINT'];
const LARGEST_SAFE_INTEGER = 2 ** 53;

/** SQL that casts `value` to `target`, and fails on a value that the cast would change. */
export function exactCast(
  value: string,
  source: DuckDBType,
  target: GraphType,
  column: string,
): string {
  const parts = partsOf(source);
  switch (target.kind) {
    case 'LIST': {
      const item = exactCast('item', parts[0], target.element, column);
      return `list_transform(${value}, lambda item: ${item})`;
    }
    case 'MAP': {
      const key = exactCast(`entry['key']`, parts[0], target.key, column);
      const item = exactCast(`entry['value']`, parts[1], target.value, column);
      const entry = `{'key': ${key}, 'value': ${item}}`;
      return `map_from_entries(list_transform(map_entries(${value}), lambda entry: ${entry}))`;
    }
    case 'STRUCT': {
      const fields = target.fields.map(({ name, type }, index) => {
        const field = `struct_extract(${value}, ${quoteText(name)})`;
        return `${quoteName(name)} := ${exactCast(field, parts[index], type, column)}`;
      });
      return `CASE WHEN ${value} IS NOT NULL THEN struct_pack(${fields.join(', ')}) END`;
    }
    default:
      return scalarCast(value, source, target.kind, column);
  }
}

function scalarCast(value: string, source: DuckDBType, kind: ScalarName, column: string): string {
  // Text is the one exact route: DuckDB's direct casts of these types can be off in the last digit.
  const isWide = source.typeId === Id.BIGNUM || (source.typeId === Id.DECIMAL && source.width > 15);
  const input = isWide ? `CAST(${value} AS VARCHAR)` : value;
  const cast = `CAST(${input} AS ${SQL_TYPES[kind]})`;
  const misfit = misfitOf(input, source, kind);
  if (!misfit) return cast;
  const before = quoteText(`Column "${column}" holds `);
  const after = quoteText(
    `, which does not fit ${formatGraphType({ kind })}. Declare it as STRING, or ${misfit.remedy}.`,
  );
  const failure = `error(${before} || CAST(${value} AS VARCHAR) || ${after})`;
  return `CASE WHEN ${misfit.condition} THEN ${failure} ELSE ${cast} END`;
}

/** How to tell a value that does not fit; undefined if all do. */
function misfitOf(
  value: string,
  source: DuckDBType,
  kind: ScalarName,
): { condition: string; remedy: string } | undefined {
  const failsCast = `(${value} IS NOT NULL AND TRY_CAST(${value} AS ${SQL_TYPES[kind]}) IS NULL)`;
  if (isIntegerType({ kind })) {
    const width = SIGNED_BY_WIDTH.indexOf(source.toString());
    if (width >= 0 && width <= SIGNED_BY_WIDTH.indexOf(SQL_TYPES[kind])) return undefined;
    const remedy = kind === 'INT64' ? 'leave such rows out' : 'as a wider integer';
    return { condition: failsCast, remedy };
  }
  if (kind === 'DOUBLE' && !hasFraction(source)) {
    const inRange = `BETWEEN -${LARGEST_SAFE_INTEGER} AND ${LARGEST_SAFE_INTEGER}`;
    return {
      condition: `${value} IS NOT NULL AND (TRY_CAST(${value} AS BIGINT) ${inRange}) IS NOT TRUE`,
      remedy: 'cast it to DOUBLE in the SQL to accept rounding',
    };
  }
  if (kind !== 'DATE' && kind !== 'TIMESTAMP') return undefined;
  if (source.typeId === Id.TIMESTAMP_NS) {
    return {
      condition: `CASE WHEN isfinite(${value}) THEN epoch_ns(${value}) % 1000 <> 0
        ELSE ${value} IS NOT NULL END`,
      remedy: 'cast it to TIMESTAMP in the SQL to accept microseconds',
    };
  }
  const mayOverflow = source.typeId === Id.DATE && kind === 'TIMESTAMP';
  return {
    condition: `NOT isfinite(${value})${mayOverflow ? ` OR ${failsCast}` : ''}`,
    remedy: 'replace such values with NULL in the SQL',
  };
}

function hasFraction(type: DuckDBType): boolean {
  if (type.typeId === Id.DECIMAL) return type.scale > 0;
  return type.typeId === Id.FLOAT || type.typeId === Id.DOUBLE;
}
