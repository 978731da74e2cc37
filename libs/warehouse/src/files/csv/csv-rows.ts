import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { CsvError, parse } from 'csv-parse';
import type { Options } from 'csv-parse';
import { parse as parseText } from 'csv-parse/sync';
import { FileProblem, putOption } from '../file-problem.js';
import type { Row } from '../layout.js';

export interface Dialect {
  delimiter: string;
  /** Empty if fields are never quoted. */
  quote: string;
}

export interface CsvRow extends Row {
  /** The row as the file has it. */
  raw: string;
}

/** Small, because a chunk is parsed whole even when only the first rows are wanted. */
const CHUNK_BYTES = 8192;
const LINE_END = /\r\n|\n|\r/g;

/** Spaces around an unquoted field are dropped. An empty field is NULL; a quoted one is text. */
export async function* csvRows(path: string, dialect: Dialect): AsyncGenerator<CsvRow> {
  const options: Options = {
    delimiter: dialect.delimiter,
    quote: dialect.quote || false,
    escape: dialect.quote || null,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    trim: true,
  };
  // Errors are queued behind the rows before them, so that the count of lines is right.
  const parser = parse({ ...options, raw: true, skip_records_with_error: true });
  parser.on('skip', (error) => parser.push({ error }));
  const records = pipeline(
    createReadStream(path, { highWaterMark: CHUNK_BYTES }),
    parser,
    () => {},
  );
  let line = 1;
  for await (const { record, raw, error } of records) {
    const place = `line ${line}`;
    if (error instanceof CsvError || swallowsLines(record, raw, dialect)) {
      throw new FileProblem(
        'A quote in this row is not closed where its field ends. Close it, and double any quote ' +
          `inside the field; if quotes are plain text here, ${putOption({ quote: '' })}.`,
        place,
      );
    }
    yield { fields: withNulls(record, raw, dialect, options), place, raw };
    line += raw.match(LINE_END)?.length ?? 0;
  }
}

/** `relax_quotes`, needed for `5" pipe`, also lets a stray quote run on to one in a later row. */
function swallowsLines(record: string[], raw: string, { quote }: Dialect): boolean {
  const ranOn = (field: string) => field.startsWith(quote) && /[\r\n]/.test(field);
  return quote !== '' && record.some(ranOn) && !raw.includes(quote.repeat(3));
}

function withNulls(
  record: string[],
  raw: string,
  { quote }: Dialect,
  options: Options,
): Row['fields'] {
  if (!quote || !record.includes('') || !raw.includes(quote + quote)) {
    return record.map((field) => field || null);
  }
  // Asking whether a field was quoted is slow, so only the rows in doubt are parsed this way.
  const cast: Options['cast'] = (field, { quoting }) => (field || quoting ? field : null);
  return parseText(raw, { ...options, cast })[0];
}
