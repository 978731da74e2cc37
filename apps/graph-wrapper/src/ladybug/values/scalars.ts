// Text forms of single values. Nothing here depends on the time zone or the locale.
import { inexact } from './shadows.js';

export function dateText(value: Date): string {
  if (Number.isNaN(value.getTime())) throw inexact('A date this far from the present');
  return value.toISOString().split('T')[0];
}

const TIMESTAMP = /^(\d+)(-\d\d-\d\d)( \(BC\))? (\d\d:\d\d:\d\d)(?:\.(\d+))?(?:\+00)?$/;

/** ISO 8601 from the engine's text. The fraction has six digits, or is left out. */
export function timestampText(engineText: string): string {
  const match = TIMESTAMP.exec(engineText);
  if (!match) throw inexact(`The timestamp ${engineText}`);
  const [, yearOfEra, monthAndDay, beforeChrist, time, fraction] = match;
  const year = isoYear(beforeChrist ? 1 - Number(yearOfEra) : Number(yearOfEra));
  return `${year}${monthAndDay}T${time}${fraction ? `.${fraction.padEnd(6, '0')}` : ''}Z`;
}

function isoYear(year: number): string {
  if (year >= 0 && year <= 9999) return String(year).padStart(4, '0');
  return (year < 0 ? '-' : '+') + String(Math.abs(year)).padStart(6, '0');
}

/** ISO 8601 from the engine's text, such as `1 year 2 days -03:00:00.5`. Each part has its sign. */
export function intervalText(engineText: string): string {
  const part = (amount: string | undefined, unit: string, sign = ''): string =>
    Number(amount ?? 0) === 0 ? '' : `${sign}${Number(amount)}${unit}`;
  const count = (unit: string): string | undefined =>
    new RegExp(`(-?\\d+) ${unit}`).exec(engineText)?.[1];
  const [, sign, hours, minutes, seconds] = /(-?)(\d+):(\d+):([\d.]+)/.exec(engineText) ?? [];

  const date = part(count('year'), 'Y') + part(count('month'), 'M') + part(count('day'), 'D');
  const time = part(hours, 'H', sign) + part(minutes, 'M', sign) + part(seconds, 'S', sign);
  return date || time ? `P${date}${time && `T${time}`}` : 'PT0S';
}
