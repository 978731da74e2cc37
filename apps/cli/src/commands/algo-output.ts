import type { AlgorithmInfo, Algorithms, Execution } from '@graph-olap/sdk';
import { CommandError } from '../exit-codes.js';
import { printCsv, printJson, printTable, textOf } from '../output/formats.js';
import { printResult, saveParquet } from '../output/results.js';
import type { FormatFlags } from '../output/results.js';
import { print, printable, tell } from '../output/terminal.js';
import type { Session } from './client-command.js';

export interface RowFlags extends FormatFlags {
  top?: number;
}

export const TABLE_ROWS = 10;

/** What NetworkX returns is in `value`, unless it is a number or a community for each node. */
export function hasRows({ mode, result }: Execution): boolean {
  return mode === 'stream' && result !== null && (!('value' in result) || 'communities' in result);
}

export async function showRows(
  { signal }: Session,
  algorithms: Algorithms,
  { execution_id, result }: Execution,
  info: AlgorithmInfo,
  flags: RowFlags,
): Promise<void> {
  const isTable = !flags.json && !flags.csv && flags.parquet === undefined;
  const limit = flags.top ?? (isTable ? TABLE_ROWS : undefined);
  // A table, such as the cheapest paths, has an order of its own.
  const filter = { limit, order: info.supports_write_back ? ('desc' as const) : undefined };
  if (flags.parquet === undefined) {
    const rows = await algorithms.results(execution_id, filter, { signal });
    await printResult(rows, flags);
    if (rows.row_count === limit && flags.top === undefined) {
      tell(`A table stops at ${limit} rows. For more, use --top, --csv or --json.`);
    }
  } else {
    await saveParquet(
      await algorithms.resultsParquet(execution_id, filter, { signal }),
      flags.parquet,
    );
  }
  const { rows: _rows, value: _value, ...summary } = result ?? {};
  for (const line of summaryLines(summary)) tell(line);
}

function summaryLines(summary: object): string[] {
  return Object.entries(summary).map(([name, value]) => printable(`${name}: ${textOf(value)}`));
}

export async function showSummary(
  { algorithm_name, result }: Execution,
  flags: RowFlags,
): Promise<void> {
  if (flags.parquet !== undefined) {
    throw new CommandError(`${algorithm_name} gave no rows for --parquet. Use --json.`);
  }
  if (flags.json) return printJson(result);
  if (result === null) return tell('There is no result, such as no path.');
  if (flags.csv) return printCsv({ columns: Object.keys(result), rows: [Object.values(result)] });
  return print(summaryLines(result));
}

export function list(algorithms: AlgorithmInfo[], flags: RowFlags): Promise<void> {
  if (flags.json) return printJson(algorithms);
  const rows = algorithms.map(({ name, category, description }) => [name, category, description]);
  return (flags.csv ? printCsv : printTable)({
    columns: ['name', 'category', 'description'],
    rows,
  });
}

export async function explain({
  description,
  long_description,
  returns,
  parameters,
}: AlgorithmInfo): Promise<void> {
  await print(
    [description, long_description, `Returns: ${returns}`, ''].map((text) => printable(text, '\n')),
  );
  await printTable({
    columns: ['parameter', 'type', 'default', 'description'],
    rows: parameters.map((p) => [
      p.name,
      p.type,
      p.required ? 'required' : String(p.default ?? ''),
      p.description,
    ]),
  });
}
