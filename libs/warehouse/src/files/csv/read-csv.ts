import { cellColumns, CELLS } from '../conversion.js';
import type { Cells, Conversion } from '../conversion.js';
import { decodeToUtf8 } from '../decode.js';
import { putOption } from '../file-problem.js';
import { findLayout, isEmptyRow } from '../layout.js';
import { findValue, loadRows } from '../load-rows.js';
import { bulkLoad } from './bulk-load.js';
import { csvRows } from './csv-rows.js';
import { sampleCsv } from './dialect.js';
import type { Sample } from './dialect.js';

export async function readCsv(conversion: Conversion): Promise<Cells> {
  const { session, options } = conversion;
  const path = await decodeToUtf8(conversion);
  const sample = await sampleCsv(path, conversion);
  if (sample.problem) throw sample.problem;
  const layout = findLayout(sample.rows, conversion);
  warnOfSwallowedRows(sample, conversion);
  const rows = () => csvRows(path, sample.dialect);

  const isLoaded = !options.footer_rows && (await bulkLoad(session, path, sample, layout));
  if (!isLoaded) {
    await loadRows(conversion, rows, layout);
    if (quotesEveryField(sample)) await readEmptyAsNull(conversion, layout.names.length);
  }
  return {
    columns: layout.names.map((name) => ({ name })),
    delimiter: sample.dialect.delimiter,
    placeOf: (column, value) => findValue(rows, layout, column, value),
  };
}

/** Many TSV writers never quote, so two stray quotes can join the rows between them. */
function warnOfSwallowedRows({ rows, dialect }: Sample, { options, warn }: Conversion): void {
  if (dialect.delimiter !== '\t' || options.quote !== undefined) return;
  const spansRows = (field: string | null) => field?.includes('\t') && field.includes('\n');
  const joined = rows.find(({ fields }) => fields.some(spansRows));
  if (!joined) return;
  const remedy = putOption({ quote: '' });
  warn(`A quoted field holds tabs and line breaks. If those are rows, ${remedy}.`, joined.place);
}

function quotesEveryField({ rows, dialect: { quote, delimiter } }: Sample): boolean {
  const quoted = (field: string | null) => quote + field?.replaceAll(quote, quote + quote) + quote;
  const tableRows = rows.filter((row) => row.fields.length > 1 && !isEmptyRow(row));
  return (
    tableRows.length > 0 &&
    tableRows.every(({ fields, raw }) => raw.trimEnd() === fields.map(quoted).join(delimiter))
  );
}

/** A program that quotes everything writes a missing value as "", unless it has another way. */
async function readEmptyAsNull({ session }: Conversion, width: number): Promise<void> {
  const columns = cellColumns(width);
  const hasNull = columns.map((column) => `${column} IS NULL`).join(' OR ');
  if ((await session.rows(`SELECT 1 FROM ${CELLS} WHERE ${hasNull} LIMIT 1`)).length > 0) return;
  const values = columns.map((column) => `nullif(${column}, '') AS ${column}`);
  await session.run(
    `CREATE OR REPLACE TABLE ${CELLS} AS SELECT ${values.join(', ')} FROM ${CELLS}`,
  );
}
