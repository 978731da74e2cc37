import { cellColumns, CELLS } from './conversion.js';
import type { Conversion } from './conversion.js';
import { excerpt, FileProblem, putOption } from './file-problem.js';
import { isEmptyRow } from './layout.js';
import type { Layout, Row } from './layout.js';

/** Reads a file's rows from its start, afresh each time. */
export type RowSource = () => AsyncIterable<Row> | Iterable<Row>;

async function* dataRows(source: RowSource, layout: Layout): AsyncGenerator<Row> {
  let toSkip = layout.rowsAbove + Number(layout.hasHeader);
  for await (const row of source()) {
    if (toSkip-- <= 0 && row.fields.some((field) => field !== null)) yield row;
  }
}

/** Fills `CELLS` row by row, and refuses a row whose fields do not line up with the header. */
export async function loadRows(
  { session, options }: Conversion,
  source: RowSource,
  layout: Layout,
): Promise<void> {
  const width = layout.names.length;
  const columns = cellColumns(width).map((column) => `${column} VARCHAR`);
  await session.run(`CREATE OR REPLACE TABLE ${CELLS} (${columns.join(', ')})`);

  async function* checkedFields(): AsyncGenerator<Row['fields']> {
    const heldBack: Row[] = [];
    for await (const row of dataRows(source, layout)) {
      heldBack.push(row);
      const next = heldBack.length > (options.footer_rows ?? 0) ? heldBack.shift() : undefined;
      if (next?.fields.length === width) yield next.fields;
      else if (next && !isEmptyRow(next)) throw unevenRow(next, layout);
    }
  }
  await session.appendText(CELLS, checkedFields());
}

function unevenRow({ fields, place }: Row, { names, hasHeader, rowsAbove }: Layout): FileProblem {
  const remedy =
    fields.length > names.length
      ? 'Put quotes around any value that holds the separator, or remove the extra field; ' +
        `if the header is further down, ${putOption({ skip_rows: rowsAbove + 1 })}.`
      : `Complete the row or remove it; if it is a closing note, ${putOption({ footer_rows: 1 })}.`;
  return new FileProblem(
    `The row starting ${excerpt(fields.find(Boolean) ?? '')} has ${fields.length} ` +
      `field${fields.length === 1 ? '' : 's'}, but the ${hasHeader ? 'header' : 'first row'} ` +
      `has ${names.length}. ${remedy}`,
    place,
  );
}

export async function findValue(
  source: RowSource,
  layout: Layout,
  column: number,
  value: string,
): Promise<string | undefined> {
  for await (const { fields, place } of dataRows(source, layout)) {
    if (fields[column] === value) return place;
  }
  return undefined;
}
