import type { AlgorithmInfo, Algorithms, Execution } from '@graph-olap/sdk';
import { CommandError } from '../exit-codes.js';
import { printCsv, printJson, printTable, textOf } from '../output/formats.js';
import { printResult, saveParquet } from '../output/results.js';
import type { FormatFlags } from '../output/results.js';
import { counted, print, printable, tell } from '../output/terminal.js';
import type { Session } from './client-command.js';

export interface RowFlags extends FormatFlags {
  top?: number;
}

export const TABLE_ROWS = 10;

export async function showRows(
  { signal }: Session,
  algorithms: Algorithms,
  { execution_id, result }: Execution,
  info: AlgorithmInfo,
  flags: RowFlags,
): Promise<void> {
  if (result === null && !info.supports_write_back) tell('There is no path.');
  const isTable = !flags.json && !flags.csv && flags.parquet === undefined;
  const limit = flags.top ?? (isTable ? TABLE_ROWS : undefined);
  // A table, such as the cheapest paths, has an order of its own.
  const hasScores =
    info.writes === 'edges' || (info.supports_write_back && info.writes !== 'vectors');
  const filter = { limit, order: hasScores ? ('desc' as const) : undefined };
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
  for (const line of linesOf(summaryOf(result))) tell(line);
}

export async function showWritten(execution: Execution, flags: RowFlags): Promise<void> {
  const { result, result_property, nodes_updated, result_edge_type, edges_written } = execution;
  if (result?.not_written) throw new CommandError(`${result.not_written} Leave out --write.`);
  tell(
    result_edge_type
      ? `Wrote ${counted(edges_written ?? 0, 'edge')} of type ${result_edge_type}.`
      : `Wrote ${result_property} to ${counted(nodes_updated ?? 0, 'node')}.`,
  );
  await (flags.json ? printJson(summaryOf(result)) : print(linesOf(summaryOf(result))));
}

/** Without the fields that repeat the rows. */
function summaryOf(result: Execution['result']): object {
  const { rows: _rows, value: _value, row_count: _count, ...summary } = result ?? {};
  return summary;
}

function linesOf(summary: object): string[] {
  return Object.entries(summary).map(([name, value]) => printable(`${name}: ${textOf(value)}`));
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
