import { quoteName } from '@graph-olap/domain';
import { DuckDbError } from '../duckdb/duckdb-error.js';
import type { Session } from '../duckdb/session.js';
import { quoteText } from '../duckdb/sql-text.js';
import type { DataFile } from '../folder/data-file.js';
import { SqlError } from '../warehouse.js';
import { cellColumns, CELLS } from './conversion.js';
import type { Cells, Conversion } from './conversion.js';
import { readCsv } from './csv/read-csv.js';
import { readOptions } from './file-options.js';
import { excerpt, FileProblem, inFile, OPTIONS_FILE, putOption } from './file-problem.js';
import { readJson } from './read-json.js';
import { readXlsx } from './xlsx/read-xlsx.js';
import { TypeChooser } from './typing/choose-types.js';

const TOTALS_LABEL = /^((grand )?totals?|sum|summe|gesamt):?$/i;

export interface ConversionNotes {
  /** Columns without a single value. */
  emptyColumns: string[];
  warnings: string[];
}

/** Writes a CSV, JSON or xlsx file as Parquet. Throws `FileProblem` if the file is at fault. */
export async function convertFile(
  session: Session,
  file: DataFile,
  target: string,
): Promise<ConversionNotes> {
  const warnings: string[] = [];
  const conversion: Conversion = {
    session,
    path: file.path,
    options: await readOptions(file.path),
    warn: (message, place) => warnings.push(inFile(file.relativePath, message, place)),
  };
  try {
    const cells = await readCells(file, conversion);
    const names = columnNames(cells, conversion);
    const typed = await new TypeChooser(conversion, cells, names).choose();
    // A column with neither a name nor a value is only a margin.
    const columns = typed.filter(({ isEmpty }, index) => !isEmpty || cells.columns[index].name);
    const values = columns.map(({ name, value }) => `${value} AS ${quoteName(name)}`);
    await session.run(`
      COPY (SELECT ${values.join(', ')} FROM ${CELLS}) TO ${quoteText(target)} (FORMAT parquet)`);
    const emptyColumns = columns.filter(({ isEmpty }) => isEmpty).map(({ name }) => name);
    return { emptyColumns, warnings };
  } catch (error) {
    if (!(error instanceof DuckDbError)) throw error;
    // Neither says anything about the file, so they must not be kept as its outcome.
    const message = inFile(file.relativePath, error.explanation);
    if (!error.isLasting) throw new Error(message, { cause: error });
    if (error.kind === 'Out of Memory') throw new SqlError(message);
    throw new FileProblem(`The file cannot be read (${error.explanation}). Export it again.`);
  }
}

async function readCells({ format }: DataFile, conversion: Conversion): Promise<Cells> {
  if (format === 'json') return readJson(conversion);
  const cells = await (format === 'xlsx' ? readXlsx(conversion) : readCsv(conversion));
  const { session, options, warn } = conversion;
  const isEmptyRow = cellColumns(cells.columns.length).map((column) => `${column} IS NULL`);
  await session.run(`DELETE FROM ${CELLS} WHERE ${isEmptyRow.join(' AND ')}`);

  const [last = []] = await session.rows<(string | null)[]>(
    `FROM ${CELLS} ORDER BY rowid DESC LIMIT 1`,
  );
  const label = last.find(Boolean);
  if (label && TOTALS_LABEL.test(label) && options.footer_rows === undefined) {
    warn(
      `The last row starts with ${excerpt(label)}, and is kept as data. ` +
        `If it holds totals, ${putOption({ footer_rows: 1 })}.`,
    );
  }
  return cells;
}

/** SQL needs a name for each column, which differs from the others in more than letter case. */
function columnNames({ columns }: Cells, { options, warn }: Conversion): string[] {
  const given = new Set(columns.map(({ name }) => name.toLowerCase()));
  const taken = new Set<string>();
  const names = columns.map(({ name: written }, index) => {
    const wanted = written.replaceAll('\0', '') || `column${index}`;
    let name = wanted;
    const isFree = () =>
      !taken.has(name.toLowerCase()) && (name === written || !given.has(name.toLowerCase()));
    for (let suffix = 2; !isFree(); suffix++) name = `${wanted}_${suffix}`;
    taken.add(name.toLowerCase());
    if (written && name !== written) {
      warn(
        `Column ${index + 1} cannot keep its name ${excerpt(written)}, and is called "${name}".`,
      );
    }
    return name;
  });
  const unknown = options.text_columns?.find((name) => !names.includes(name));
  if (unknown === undefined) return names;
  throw new FileProblem(
    `text_columns in ${OPTIONS_FILE} names "${unknown}", but the columns are ${names.join(', ')}.`,
  );
}
