import { ExactNumber, stringifyJson } from '@graph-olap/sdk';
import { counted, print, printable, tell } from './terminal.js';

export interface Rows {
  columns: string[];
  rows: unknown[][];
}

/** How a spreadsheet knows a formula, in ASCII and at full width. */
const FORMULA = /^([\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** A longer cell is shown whole, but does not widen its column for the other rows. */
const WIDEST_COLUMN = 60;

function isNumber(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof ExactNumber;
}

export function textOf(value: unknown): string {
  return typeof value === 'object' ? stringifyJson(value) : String(value);
}

/** The library takes as long to load as the rest of a command, and ASCII does without it. */
async function measureFor(cells: string[][]): Promise<(text: string) => number> {
  const isAscii = cells.every((row) => row.every((cell) => /^[ -~]*$/.test(cell)));
  return isAscii ? (text) => text.length : (await import('string-width')).default;
}

export async function printTable({ columns, rows }: Rows): Promise<void> {
  const header = columns.map((name) => printable(name));
  const body = rows.map((row) => row.map((value) => printable(textOf(value))));
  const widthOf = await measureFor([header, ...body]);
  const layout = header.map((name, i) => ({
    width: body.reduce(
      (widest, row) => Math.max(widest, Math.min(widthOf(row[i]), WIDEST_COLUMN)),
      widthOf(name),
    ),
    isRightAligned: rows.some((row) => isNumber(row[i])),
  }));

  function aligned(cell: string, i: number): string {
    const padding = ' '.repeat(Math.max(0, layout[i].width - widthOf(cell)));
    if (layout[i].isRightAligned) return padding + cell;
    return i === layout.length - 1 ? cell : cell + padding;
  }

  const rule = layout.map(({ width }) => '-'.repeat(width));
  await print([header, rule, ...body].map((cells) => cells.map(aligned).join('  ')));
}

/** NULL is an empty field, and empty text is `""`. */
export async function printCsv({ columns, rows }: Rows): Promise<void> {
  let formulas = 0;

  function field(value: unknown): string {
    if (value === null) return '';
    let text = textOf(value);
    if (typeof value === 'string' && FORMULA.test(text)) {
      formulas++;
      text = `'${text}`;
    }
    // A file or a pipe gets the data as it is.
    if (process.stdout.isTTY) text = printable(text);
    return /^$|[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  await print([columns, ...rows].map((row) => row.map(field).join(',')));
  if (formulas > 0) {
    tell(
      `Put a ' before ${counted(formulas, 'cell')} that a spreadsheet would run as a formula. ` +
        '--json and --parquet keep text as it is.',
    );
  }
}

/** An array has one item on each line. */
export function printJson(value: unknown): Promise<void> {
  if (!Array.isArray(value)) return print([printable(stringifyJson(value, 2), '\n')]);
  const last = value.length - 1;
  const items = value.map((item, i) => `  ${printable(stringifyJson(item))}${i < last ? ',' : ''}`);
  return print(['[', ...items, ']']);
}

export function minuteOf(time: string | null): string {
  return time?.replace(/T(\d\d:\d\d).*/, ' $1') ?? '-';
}
