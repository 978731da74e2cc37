import fc from 'fast-check';

/**
 * A random value is a pair: its SQL, and what a JSON result must then hold. Both are written
 * straight from the same random parts, without any of the product's code.
 */
export interface Value {
  sql: string;
  json: unknown;
}

export interface ColumnType {
  sqlType: string;
  values: fc.Arbitrary<Value>;
}

const pad = (number, width) => String(number).padStart(width, '0');
const quoted = (text) => `'${text.replaceAll("'", "''")}'`;

function scalar(sqlType, source, toText, toJson): ColumnType {
  const values = source.map((value) => ({
    sql: `CAST(${quoted(toText(value))} AS ${sqlType})`,
    json: toJson(value),
  }));
  return { sqlType, values };
}

const same = (value) => value;
const integer = (sqlType, bits, signed = true) => {
  const max = 2n ** BigInt(signed ? bits - 1 : bits) - 1n;
  return scalar(sqlType, fc.bigInt(signed ? -max - 1n : 0n, max), String, same);
};

const days = fc.date({
  min: new Date('0001-01-02'),
  max: new Date('9999-12-30'),
  noInvalidDate: true,
});
const moments = fc.record({ date: days, micros: fc.nat(999) });
const isoMicros = ({ date, micros }, shiftMinutes = 0) =>
  new Date(date.getTime() + shiftMinutes * 60_000).toISOString().slice(0, -1) + pad(micros, 3);
const utc = (moment) => `${isoMicros(moment)}Z`;

const text = fc
  .string({ unit: 'binary', maxLength: 40 })
  .map((value) => value.replaceAll('\0', ''));
const decimalText = (cents) =>
  `${cents < 0 ? '-' : ''}${pad(Math.abs(cents), 3).replace(/(..)$/, '.$1')}`;
const finiteOrNull = (value) => (Number.isFinite(value) ? value : null);

const SCALARS: ColumnType[] = [
  integer('TINYINT', 8),
  integer('SMALLINT', 16),
  integer('INTEGER', 32),
  integer('BIGINT', 64),
  integer('UINTEGER', 32, false),
  integer('DECIMAL(19, 0)', 64),
  scalar('BOOLEAN', fc.boolean(), String, same),
  scalar('VARCHAR', text, same, same),
  scalar(
    'DOUBLE',
    fc.double(),
    (value) => (Object.is(value, -0) ? '-0.0' : String(value)),
    finiteOrNull,
  ),
  scalar(
    'DECIMAL(12, 2)',
    fc.integer({ min: -1e11, max: 1e11 }),
    decimalText,
    (cents) => cents / 100,
  ),
  scalar(
    'DATE',
    days,
    (date) => date.toISOString().slice(0, 10),
    (date) => date.toISOString().slice(0, 10),
  ),
  scalar('TIMESTAMP', moments, isoMicros, utc),
  scalar('TIMESTAMPTZ', moments, (moment) => `${isoMicros(moment, 330)}+05:30`, utc),
  scalar('UUID', fc.uuid(), same, same),
  scalar(
    'BLOB',
    fc.uint8Array(),
    (bytes) => Buffer.from(bytes).toString('hex').replace(/../g, '\\x$&'),
    (bytes) => Buffer.from(bytes).toString('base64'),
  ),
];

export function orNull({ sqlType, values }: ColumnType): fc.Arbitrary<Value> {
  return fc.option(values, { nil: { sql: `CAST(NULL AS ${sqlType})`, json: null } });
}

function listOf(element: ColumnType): ColumnType {
  const sqlType = `${element.sqlType}[]`;
  const values = fc.array(orNull(element), { maxLength: 3 }).map((items) => ({
    sql: `CAST([${items.map(({ sql }) => sql)}] AS ${sqlType})`,
    json: items.map(({ json }) => json),
  }));
  return { sqlType, values };
}

function structOf([first, second]: ColumnType[]): ColumnType {
  const values = fc.tuple(orNull(first), orNull(second)).map(([a, b]) => ({
    sql: `{'a': ${a.sql}, 'Größe': ${b.sql}}`,
    json: { a: a.json, Größe: b.json },
  }));
  return { sqlType: `STRUCT(a ${first.sqlType}, "Größe" ${second.sqlType})`, values };
}

function mapOf(value: ColumnType): ColumnType {
  const sqlType = `MAP(VARCHAR, ${value.sqlType})`;
  const entries = fc.uniqueArray(fc.tuple(text, orNull(value)), {
    maxLength: 3,
    selector: ([key]) => key,
  });
  const values = entries.map((pairs) => ({
    sql: `CAST(MAP {${pairs.map(([key, { sql }]) => `${quoted(key)}: ${sql}`)}} AS ${sqlType})`,
    json: Object.fromEntries(pairs.map(([key, { json }]) => [key, json])),
  }));
  return { sqlType, values };
}

function nestedTo(depth): fc.Arbitrary<ColumnType> {
  const scalars = fc.constantFrom(...SCALARS);
  if (depth === 0) return scalars;
  const inner = nestedTo(depth - 1);
  const nested = [inner.map(listOf), inner.map(mapOf), fc.tuple(inner, inner).map(structOf)];
  return fc.oneof({ weight: 3, arbitrary: scalars }, ...nested);
}

export const columnTypes = nestedTo(2);
