import { textList } from '../../duckdb/sql-text.js';

/** One way to read a column of text as typed values. */
export interface Reading {
  kind: 'boolean' | 'number' | 'date';
  /** Every value must match it whole. Written so that both JavaScript and DuckDB can run it. */
  pattern: string;
  /** SQL for the value of a matching text; NULL if it is none after all, like 31 February. */
  value(text: string): string;
  /** Two readings that can take the same text differently; the option tells them apart. */
  choice?: { option: 'decimal' | 'date_order'; setting: string };
}

/** No leading zero and no plus sign: 00501 and +4930123 are codes. */
const WHOLE = String.raw`(0|[1-9]\d*)`;
/** Not every longer integer is a DOUBLE. */
const SHORT_WHOLE = String.raw`(0|[1-9]\d{0,14})`;
const NOT_FINITE = '[Nn]a[Nn]|[-+]?[Ii]nf(inity)?';
const SPACES = " \u00a0\u202f'’";

function decimalReading(mark: '.' | ',', groupMarks: string): Reading {
  const grouped = String.raw`[1-9]\d{0,2}([${groupMarks}]\d{3}){1,4}`;
  const fraction = String.raw`[-+]?(${WHOLE}|${grouped})?[${mark}]\d+([eE][-+]?\d+)?`;
  const noFraction = String.raw`-?(${SHORT_WHOLE}|${grouped}|[1-9][eE]\d+|${WHOLE}[eE][-+]\d+)`;
  return {
    kind: 'number',
    pattern: `${fraction}|${noFraction}|${NOT_FINITE}`,
    choice: { option: 'decimal', setting: mark },
    value(text) {
      const marks = `${mark}${groupMarks}`.replaceAll("'", "''");
      const cleaned = `TRY_CAST(translate(${text}, '${marks}', '.') AS DOUBLE)`;
      const number = mark === '.' ? `coalesce(TRY_CAST(${text} AS DOUBLE), ${cleaned})` : cleaned;
      // 1e999 is out of range, not infinite.
      return `CASE WHEN ${text} NOT ILIKE '%e%' OR isfinite(${number}) THEN ${number} END`;
    },
  };
}

const DAY = String.raw`\d{1,2}`;
const YEAR = String.raw`\d{4}`;
const MONTH_NAME = '[A-Za-z]{3,9}';
const ISO_DATE = String.raw`\d{4}-\d\d-\d\d`;
/** A finer fraction would be cut, so such a column stays text. */
const SECONDS = String.raw`(:\d\d(\.\d{1,6}0*)?)?`;
const ISO_TIME = String.raw`[T ]\d\d:\d\d${SECONDS}`;
const ZONE = String.raw` ?(Z|UTC|[-+]\d\d(:?\d\d)?)`;
const CLOCK = String.raw`[T ]\d{1,2}:\d\d(:\d\d(\.\d{1,6})?)?( [AaPp][Mm])?`;
const CLOCK_FORMATS = ['%H:%M:%S', '%H:%M', '%H:%M:%S.%f', '%I:%M:%S %p', '%I:%M %p'];

function castReading(kind: Reading['kind'], pattern: string, type: string): Reading {
  return { kind, pattern, value: (text) => `TRY_CAST(${text} AS ${type})` };
}

const ZONED: Reading = {
  kind: 'date',
  pattern: `${ISO_DATE}(${ISO_TIME}(${ZONE})?)?`,
  value(text) {
    // DuckDB takes an offset only straight after the seconds.
    const parts = String.raw`'^(.{16})(:[\d.]+)? ?(.*)$'`;
    const padded = String.raw`regexp_replace(${text}, ${parts}, '\1\2|\3')`;
    const full = String.raw`regexp_replace(${padded}, '^(.{16})\|', '\1:00|')`;
    return `TRY_CAST(replace(replace(${full}, '|UTC', ''), '|', '') AS TIMESTAMPTZ)`;
  },
};

/** As dates if no value has a time of day, else as timestamps. */
function spelledDates(pattern: string, formats: string[], order?: 'dmy' | 'mdy'): Reading[] {
  const choice = order && { option: 'date_order' as const, setting: order };
  const timed = formats.flatMap((format) => CLOCK_FORMATS.map((clock) => `${format} ${clock}`));
  const parse = (text: string, all: string[]) =>
    String.raw`try_strptime(regexp_replace(${text}, '(\d)T(\d)', '\1 \2'), ${textList(all)})`;
  return [
    { kind: 'date', pattern, choice, value: (text) => `CAST(${parse(text, formats)} AS DATE)` },
    {
      kind: 'date',
      pattern: `(${pattern})(${CLOCK})?`,
      choice,
      value: (text) => parse(text, [...timed, ...formats]),
    },
  ];
}

function joined(parts: string[], separators: string): string[] {
  return [...separators].map((separator) => parts.join(separator));
}

export const INTEGER = castReading('number', `-?${WHOLE}`, 'BIGINT');

/** Written with points, the day comes first unless the options say otherwise. */
export const DOTTED_DATES = spelledDates(`${DAY}[.]${DAY}[.]${YEAR}`, ['%d.%m.%Y']);

/** In order of preference. */
export const READINGS: Reading[] = [
  castReading('boolean', 'true|True|TRUE|false|False|FALSE', 'BOOLEAN'),
  INTEGER,
  decimalReading('.', `,${SPACES}`),
  decimalReading(',', `.${SPACES}`),
  castReading('date', ISO_DATE, 'DATE'),
  castReading('date', `${ISO_DATE}(${ISO_TIME})?`, 'TIMESTAMP'),
  ZONED,
  ...spelledDates(`${YEAR}[-/.]${DAY}[-/.]${DAY}`, joined(['%Y', '%m', '%d'], '/-.')),
  ...DOTTED_DATES,
  ...spelledDates(`${DAY}[-/.]${DAY}[-/.]${YEAR}`, joined(['%d', '%m', '%Y'], '/-.'), 'dmy'),
  ...spelledDates(`${DAY}[-/.]${DAY}[-/.]${YEAR}`, joined(['%m', '%d', '%Y'], '/-.'), 'mdy'),
  ...spelledDates(`${DAY}[- ]${MONTH_NAME}[- ]${YEAR}|${MONTH_NAME} ${DAY},? ${YEAR}`, [
    ...['%b', '%B'].flatMap((month) => joined(['%d', month, '%Y'], ' -')),
    ...['%b', '%B'].flatMap((month) => [`${month} %d, %Y`, `${month} %d %Y`]),
  ]),
];

const MATCHERS = new Map(READINGS.map((reading) => [reading, RegExp(`^(${reading.pattern})$`)]));

export function matches(reading: Reading, text: string): boolean {
  return MATCHERS.get(reading)?.test(text) ?? false;
}

export function looksLikeValue(text: string | null): boolean {
  return !!text && /\d/.test(text) && READINGS.some((reading) => matches(reading, text));
}
