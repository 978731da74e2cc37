import type { Conversion } from './conversion.js';
import { excerpt, FileProblem, putOption } from './file-problem.js';
import { looksLikeValue } from './typing/readings.js';

/** One row of a text file or a sheet. */
export interface Row {
  fields: (string | null)[];
  /** Such as `line 12`. */
  place: string;
}

export interface Layout {
  /** One for each field of a row; empty where the header has none. */
  names: string[];
  /** The number of rows, empty ones included, above the header or, without one, the data. */
  rowsAbove: number;
  hasHeader: boolean;
}

const MOST_TITLE_ROWS = 30;

export function isEmptyRow({ fields }: Row): boolean {
  return fields.every((field) => !field);
}

/** The most common number of fields, and how many rows have it. A tie goes to the earlier row. */
export function usualWidth(rows: Row[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { fields } of rows.filter((row) => !isEmptyRow(row))) {
    counts.set(fields.length, (counts.get(fields.length) ?? 0) + 1);
  }
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [0, 0];
  return { width, count };
}

/** Finds the header among a file's first rows. */
export function findLayout(sample: Row[], { options, warn }: Conversion): Layout {
  const rows = sample.slice(options.skip_rows).filter((row) => !isEmptyRow(row));
  if (rows.length === 0) {
    const remedy = options.skip_rows ? 'Lower skip_rows.' : 'Export it again, or remove it.';
    throw new FileProblem(`The file is empty: it has no header row. ${remedy}`);
  }
  if (options.header === false) {
    const names = rows[0].fields.map(() => '');
    return { names, rowsAbove: sample.indexOf(rows[0]), hasHeader: false };
  }

  const header = options.skip_rows === undefined ? headerAmong(rows, sample) : rows[0];
  const rowsAbove = sample.indexOf(header);
  const body = rows.slice(rows.indexOf(header) + 1);
  const titles = rows.slice(0, rows.indexOf(header)).filter((row) => !isSeparatorHint(row));
  if (titles.length > 0) {
    warn(
      `This is taken as the header, and what is above it (from ${textOf(titles[0])}) is left ` +
        `out. To confirm that, ${putOption({ skip_rows: rowsAbove })}; or give the right number.`,
      header.place,
    );
  }
  if (options.header === undefined && looksLikeData(header, body)) {
    warn(
      `${textOf(header)} is taken as the header, but looks like data. ` +
        `To settle it, ${putOption({ header: false }, { header: true })}.`,
      header.place,
    );
  }
  const names = header.fields.map((field) => (field ?? '').trim().normalize());
  // Some programs end each data row with a separator, but not the header.
  const { width } = usualWidth(body);
  const endsEmpty = body.every(({ fields }) => !fields[names.length]);
  if (width === names.length + 1 && body.length > 1 && endsEmpty) names.push('');
  return { names, rowsAbove, hasHeader: true };
}

/** In a list of edges without a header, the first row's names come again further down. */
function looksLikeData(header: Row, body: Row[]): boolean {
  const values = new Set(body.flatMap(({ fields }) => fields));
  return header.fields.some((field) => looksLikeValue(field) || (field && values.has(field)));
}

/** The first row that names every column in use, if all that is above it can be a title. */
function headerAmong(rows: Row[], sample: Row[]): Row {
  const lower = rows.slice(Math.floor(rows.length / 2));
  const { width } = usualWidth(lower);
  const typical = lower.filter(({ fields }) => fields.length === width);
  const used = [...Array(width).keys()].filter((index) => typical.some((row) => row.fields[index]));
  // Data frames leave the column of row labels unnamed.
  const namesAll = ({ fields }: Row) => used.every((index) => index === 0 || fields[index]);

  const top = rows.filter((row) => !isSeparatorHint(row)).slice(0, MOST_TITLE_ROWS);
  const candidates = top.filter((row, index) => {
    const isSetApart = index > 0 && isEmptyRow(sample[sample.indexOf(row) - 1]);
    return top.slice(0, index).every((above) => mayBeTitle(above, row, isSetApart));
  });
  const named = candidates.find((row) => namesAll(row) && !row.fields.some(looksLikeValue));
  // Names may be years, or missing; but one cell is no header for three or more.
  const wide = candidates.find((row) => filled(row) > 1);
  return named ?? (wide && filled(wide) > 2 ? wide : (top[0] ?? rows[0]));
}

function mayBeTitle(title: Row, header: Row, isSetApart: boolean): boolean {
  if (filled(title) >= filled(header)) return false;
  if (filled(title) === 1 || isSetApart) return true;
  // Names of groups of columns. A shorter row is rather a header above a broken row.
  const isAsLong = title.fields.length === header.fields.length;
  return isAsLong && filled(title) <= Math.ceil(filled(header) / 2);
}

function filled({ fields }: Row): number {
  return fields.filter(Boolean).length;
}

/** Excel's `sep=;` line. */
function isSeparatorHint({ fields }: Row): boolean {
  return fields[0] === 'sep=' && fields.length <= 2 && !fields[1];
}

function textOf({ fields }: Row): string {
  return excerpt(fields.filter(Boolean).join(', '));
}
