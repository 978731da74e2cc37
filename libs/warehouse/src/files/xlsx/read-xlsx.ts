import fs from 'node:fs/promises';
import { messageOf } from '@graph-olap/domain';
import type { Cells, Conversion } from '../conversion.js';
import { FileProblem, putOption } from '../file-problem.js';
import { findLayout, isEmptyRow } from '../layout.js';
import type { Row } from '../layout.js';
import { findValue, loadRows } from '../load-rows.js';
import { prepareWorkbook } from './prepare-workbook.js';

const SAMPLE_ROWS = 200;
/** Excel keeps a time of day as a date on its day zero. */
const DAY_ZERO = /^1899-12-3[01] /;

interface Sheet {
  name: string;
  rows: Row[];
}

/** Cells become the text that a CSV file would hold, so both formats follow the same rules. */
export async function readXlsx(conversion: Conversion): Promise<Cells> {
  const { rows } = chooseSheet(await readSheets(conversion), conversion);
  const sampleSize = SAMPLE_ROWS + (conversion.options.skip_rows ?? 0);
  const layout = findLayout(rows.slice(0, sampleSize), conversion);
  await loadRows(conversion, () => rows, layout);
  return {
    columns: layout.names.map((name) => ({ name })),
    placeOf: (column, value) => findValue(() => rows, layout, column, value),
  };
}

async function readSheets(conversion: Conversion): Promise<Sheet[]> {
  const { default: readWorkbook } = await import('read-excel-file/node');
  const bytes = await fs.readFile(conversion.path);
  let sheets;
  try {
    sheets = await readWorkbook(prepareWorkbook(bytes, conversion), { parseNumber: numberText });
  } catch (error) {
    throw new FileProblem(
      `This is not a workbook that can be read (${messageOf(error)}). ` +
        'Save it again as .xlsx, without a password.',
    );
  }
  return sheets.map(({ sheet: name, data }) => ({
    name,
    rows: data.map((cells, index) => ({ fields: cells.map(cellText), place: `row ${index + 1}` })),
  }));
}

function chooseSheet(sheets: Sheet[], { options, warn }: Conversion): Sheet {
  const list = (some: Sheet[]) => some.map(({ name }) => `"${name}"`).join(', ');
  if (options.sheet !== undefined) {
    const named = sheets.find(({ name }) => name === options.sheet);
    if (named) return named;
    throw new FileProblem(`There is no sheet "${options.sheet}". Choose from ${list(sheets)}.`);
  }
  const filled = sheets.filter(({ rows }) => !rows.every(isEmptyRow));
  // A sheet of notes has one column.
  const chosen = filled.find(({ rows }) => rows[0].fields.length > 1) ?? filled[0];
  const others = filled.filter((sheet) => sheet !== chosen);
  if (others.length > 0) {
    warn(
      `Only the sheet "${chosen.name}" is read, not ${list(others)}. ` +
        `To choose, ${putOption({ sheet: others[0].name })}.`,
    );
  }
  return chosen ?? { name: '', rows: [] };
}

/** Excel stores 0.1 as 0.10000000000000001; other programs store integers that need every digit. */
function numberText(stored: string): string {
  return /^-?(0|[1-9]\d*)$/.test(stored) ? stored : String(Number(stored));
}

function cellText(cell: unknown): string | null {
  if (cell === null || cell === '') return null;
  if (typeof cell !== 'object') return String(cell);
  // The reader rounds a day's fraction down, which turns many a whole second into .999.
  const ms = Number(cell);
  const date = new Date((ms + 1) % 1000 === 0 ? ms + 1 : ms);
  if (Number.isNaN(date.getTime())) return '#VALUE!';
  const text = date.toISOString().replace('T', ' ');
  return text.replace(DAY_ZERO, '').replace(/( 00:00:00)?\.000Z$|Z$/, '');
}
