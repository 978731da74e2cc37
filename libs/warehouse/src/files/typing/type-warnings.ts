import type { Conversion } from '../conversion.js';
import { excerpt, putOption } from '../file-problem.js';
import { aggregate, firstWhere } from './column-survey.js';
import type { ColumnSurvey } from './column-survey.js';
import { matches } from './readings.js';

/** Such as 00501 and 0E8: text on purpose, so nothing to warn of. */
const CODE = /^(0\d+|\d+[eE]\d+)$/;
const SHORT_YEAR_DATE = /^\d{1,2}([/-]\d{1,2}[/-]|-[A-Za-z]{3}-|\.\d\d\.)\d\d( \d.*)?$/;
const AMOUNT = /^-?(\p{Sc} ?-?[\d.,]+|[\d.,]+\s?(\p{Sc}|%|k?[gm]|EUR|USD|GBP))$/u;
const ODD_NEGATIVE = /^(\u2212[\d.,]+|\([\d.,]+\)|[\d.,]+-)$/;
const NOUNS = { boolean: 'true or false', number: 'a number', date: 'a date' };

/** Says why a column that looks typed is text; undefined if it never looked typed. */
export function whyText(
  { seen, allowed, misfits }: ColumnSurvey,
  name: string,
): string | undefined {
  if (allowed.length === 0) return undefined;
  const subject = `Column "${name}" is read as text`;
  if (seen.every((value) => SHORT_YEAR_DATE.test(value))) {
    return `${subject}: ${excerpt(seen[0])} has no century. Convert it with strptime in the SQL.`;
  }
  if (seen.every((value) => AMOUNT.test(value) || ODD_NEGATIVE.test(value))) {
    return `${subject}: ${excerpt(seen[0])} is no plain number. Convert it with replace and CAST.`;
  }
  const counts = allowed.map((reading) => seen.filter((value) => matches(reading, value)).length);
  const most = Math.max(...counts);
  if (most < seen.length / 2) return undefined;
  const likely = allowed[counts.indexOf(most)];
  const odd = seen.find((value) => !matches(likely, value)) ?? misfits.get(likely);
  if (odd === undefined) return `${subject}, because it mixes strings with other values.`;
  if (CODE.test(odd)) return undefined;
  const long = seen.find((value) => /^-?\d{16,}$/.test(value));
  if (long && /^-?[\d.]+$/.test(odd)) return `${subject}, to keep every digit of ${excerpt(long)}.`;
  const missing = putOption({ null_values: [odd.slice(0, 60)] });
  return (
    `${subject}, because ${excerpt(odd)} is not ${NOUNS[likely.kind]} like the rest. ` +
    `If it means "no value", ${missing}.`
  );
}

/** A column's name, with SQL for its text and for the DOUBLE read from that. */
export interface DoubleColumn {
  name: string;
  text: string;
  value: string;
}

/** Warns of decimals written with more digits than the 17 that describe any DOUBLE. */
export async function warnOfRounding(
  { session, warn }: Conversion,
  columns: DoubleColumn[],
): Promise<void> {
  const digits = (text: string) => `trim(regexp_replace(${text}, '[eE].*|[^0-9]', '', 'g'), '0')`;
  const tests = columns.map(({ text, value }) => {
    // Programs print a DOUBLE either as briefly as they can, or to 17 digits.
    const spellings = [`CAST(${value} AS VARCHAR)`, `printf('%.16e', ${value})`].map(digits);
    const isRounded = `CASE WHEN strlen(${text}) <= 16 THEN false
      WHEN ${text} = CAST(${value} AS VARCHAR) THEN false
      ELSE ${digits(text)} NOT IN (${spellings.join(', ')}) END`;
    return firstWhere(text, isRounded);
  });
  for (const [index, rounded] of (await aggregate(session, tests)).entries()) {
    if (rounded === null) continue;
    const { name } = columns[index];
    warn(
      `Column "${name}" is read as DOUBLE, which rounds ${excerpt(rounded)}. ` +
        `To keep every digit, ${putOption({ text_columns: [name] })}.`,
    );
  }
}
