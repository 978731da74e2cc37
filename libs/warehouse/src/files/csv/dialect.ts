import type { Conversion } from '../conversion.js';
import { FileProblem } from '../file-problem.js';
import { usualWidth } from '../layout.js';
import { csvRows } from './csv-rows.js';
import type { CsvRow, Dialect } from './csv-rows.js';

const SAMPLE_ROWS = 200;
const DELIMITERS = ['\t', ';', ',', '|'];

export interface Sample {
  dialect: Dialect;
  rows: CsvRow[];
  /** What ended the sample early. */
  problem?: FileProblem;
}

/** Picks the delimiter that splits the first rows most evenly. */
export async function sampleCsv(
  path: string,
  { options, path: name }: Conversion,
): Promise<Sample> {
  const { delimiter, quote = '"', skip_rows: skipped = 0 } = options;
  const usual = /\.tsv(\.gz)?$/i.test(name) ? '\t' : ',';
  const samples: Sample[] = [];
  for (const candidate of delimiter ? [delimiter] : new Set([usual, ...DELIMITERS])) {
    samples.push(await readSample(path, { delimiter: candidate, quote }, SAMPLE_ROWS + skipped));
  }
  const hinted = samples.find(
    ({ rows, dialect }) => rows[0]?.raw.trimEnd() === `sep=${dialect.delimiter}`,
  );
  const scores = samples.map(({ rows }) => evenness(rows.slice(skipped)));
  return hinted ?? samples[scores.indexOf(Math.max(...scores))];
}

/** Above all the number of rows that agree; between equals, the number of columns. */
function evenness(rows: CsvRow[]): number {
  const { width, count } = usualWidth(rows);
  if (width > 1) return count + 1 - 1 / width;
  // A title, or a broken row, may outnumber the rows of a very short table.
  return (rows[0]?.fields.length ?? 0) > 1 ? 0.5 : 0;
}

async function readSample(path: string, dialect: Dialect, size: number): Promise<Sample> {
  const rows: CsvRow[] = [];
  try {
    for await (const row of csvRows(path, dialect)) {
      if (rows.push(row) >= size) break;
    }
    return { dialect, rows };
  } catch (problem) {
    if (!(problem instanceof FileProblem)) throw problem;
    return { dialect, rows, problem };
  }
}
