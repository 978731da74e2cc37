import type { DuckDBType } from '@duckdb/node-api';
import { quoteName } from '@graph-olap/domain';
import type { GraphType, ScalarName } from '@graph-olap/domain';
import { exactCast, SQL_TYPES } from '../duckdb/exact-cast.js';
import { quoteText } from '../duckdb/sql-text.js';
import { contains, counterpartOf, ZONED_TIMESTAMP } from './trino-type.js';
import type { TrinoType } from './trino-type.js';

/**
 * Trino SQL for a value as it should be sent. Zoned timestamps are moved to UTC, since a local
 * time and a zone's name can mean two instants on the night that clocks go back.
 */
export function sentValue(value: string, type: TrinoType): string {
  if (!contains(type, ({ name }) => name === ZONED_TIMESTAMP)) return value;
  const { name, parts } = type;
  switch (name) {
    case 'array':
      return `transform(${value}, x -> ${sentValue('x', parts[0])})`;
    case 'map': {
      const keyed = `transform_keys(${value}, (k, v) -> ${sentValue('k', parts[0])})`;
      return `transform_values(${keyed}, (k, v) -> ${sentValue('v', parts[1])})`;
    }
    case 'row': {
      const fields = parts.map((part, index) => sentValue(`(${value})[${index + 1}]`, part));
      return `IF(${value} IS NOT NULL, ROW(${fields.join(', ')}))`;
    }
    default:
      return `CAST(at_timezone(${value}, 'UTC') AS timestamp(${type.sizes[0]}))`;
  }
}

/**
 * DuckDB SQL that makes a `target` of a sent value, and fails if that would change it.
 * @param text A scalar's text, or the JSON of a nested value.
 */
export function readValue(
  text: string,
  type: TrinoType,
  target: GraphType,
  column: string,
): string {
  const items = `from_json(${text}, '["VARCHAR"]')`;
  const part = (value: string, index: number, partTarget: GraphType): string =>
    readValue(value, type.parts[index], partTarget, column);
  switch (target.kind) {
    case 'LIST':
      return `list_transform(${items}, lambda item: ${part('item', 0, target.element)})`;
    case 'MAP': {
      const entries = `map_entries(from_json(${text}, '"MAP(VARCHAR, VARCHAR)"'))`;
      const key = part(`entry['key']`, 0, target.key);
      const entry = `{'key': ${key}, 'value': ${part(`entry['value']`, 1, target.value)}}`;
      return `map_from_entries(list_transform(${entries}, lambda entry: ${entry}))`;
    }
    case 'STRUCT': {
      const fields = target.fields.map(
        (field, index) =>
          `${quoteName(field.name)} := ${part(`${items}[${index + 1}]`, index, field.type)}`,
      );
      return `CASE WHEN ${text} IS NOT NULL THEN struct_pack(${fields.join(', ')}) END`;
    }
    default:
      return readScalar(text, type, target.kind, column);
  }
}

function readScalar(text: string, type: TrinoType, kind: ScalarName, column: string): string {
  const { name, sizes } = type;
  if (name === 'unknown') return `CAST(NULL AS ${SQL_TYPES[kind]})`;
  const counterpart = counterpartOf(type) as DuckDBType;
  const cast = (value: string): string =>
    exactCast(`CAST(${value} AS ${counterpart})`, counterpart, { kind }, column);
  // Trino writes years past 9999 with a sign, which DuckDB does not read.
  const unsigned = `CASE WHEN starts_with(${text}, '+') THEN ${text}[2:] ELSE ${text} END`;
  switch (name) {
    case 'varbinary':
      return cast(`from_base64(${text})`);
    case 'date':
      return cast(unsigned);
    case 'time':
      return withoutPadding(text);
    case 'time with time zone':
      return `regexp_replace(${withoutPadding(text)}, ':00$', '')`;
    case 'timestamp':
    case ZONED_TIMESTAMP:
      if (sizes[0] <= 6) return cast(unsigned);
      if (kind !== 'STRING') return cast(wholeMicroseconds(unsigned, sizes[0], column));
      return withoutPadding(text) + (name === ZONED_TIMESTAMP ? ` || '+00'` : '');
    default:
      return cast(text);
  }
}

/** Drops the zeros that end a fraction of a second, as DuckDB does. */
function withoutPadding(text: string): string {
  return String.raw`regexp_replace(${text}, '(?:\.0+|(\.\d*[1-9])0*)($|[+-])', '\1\2')`;
}

function wholeMicroseconds(text: string, precision: number, column: string): string {
  const before = quoteText(`Column "${column}" holds `);
  const after = quoteText(
    ', which does not fit TIMESTAMP. Declare it as STRING, ' +
      'or cast it to timestamp(6) in the SQL to accept microseconds.',
  );
  return `CASE WHEN NOT ends_with(${text}, '${'0'.repeat(precision - 6)}')
    THEN error(${before} || ${text} || ${after}) ELSE (${text})[:${5 - precision}] END`;
}
