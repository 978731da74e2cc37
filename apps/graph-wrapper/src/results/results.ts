import type { ResultPageDto } from '@graph-olap/contracts';
import { AppError, InvalidStateError } from '@graph-olap/domain';
import { Injectable } from '@nestjs/common';
import { Executions } from '../algorithms/executions.js';
import type { ComputedOutcome } from '../algorithms/method.js';
import type { QueryJob, QueryOutcome } from '../engine/graph-engine.js';
import { BoundedCache } from '../projections/bounded-cache.js';
import { NodeKeys } from '../projections/node-keys.js';
import { labelOf } from '../projections/node-numbers.js';
import type { SelectedLabel } from '../projections/node-numbers.js';
import { Settings } from '../settings.js';
import { cellEncoder } from './cells.js';
import { pageOf } from './page.js';
import { tableBytes, tableOf } from './result-table.js';
import type { ResultTable } from './result-table.js';
import { TableWriter } from './table-writer.js';

/** A table up to this size is also put in the execution, of which a thousand are kept. */
const INLINE_BYTES = 32 * 1024;
/** So that a great many tiny tables cannot pile up either. */
const SMALLEST_CHARGE_BYTES = 16 * 1024;

/** What runs have found: a summary for the execution, and rows to be fetched. */
@Injectable()
export class Results {
  private readonly kept = new BoundedCache<ResultTable>(() => this.settings.maxKeptResultBytes);

  constructor(
    private readonly settings: Settings,
    private readonly executions: Executions,
    private readonly keys: NodeKeys,
    private readonly writer: TableWriter,
  ) {}

  keep(executionId: string, table: ResultTable): void {
    this.kept.set(executionId, table, Math.max(tableBytes(table), SMALLEST_CHARGE_BYTES));
  }

  read(
    executionId: string,
    page: ResultPageDto,
    output: QueryJob['output'],
  ): Promise<QueryOutcome> {
    const table = this.find(executionId);
    return this.writer.write(table, pageOf(table, page), output);
  }

  /** The execution's `result`. Keys are text there, since it travels as plain JSON. */
  async summarise(
    labels: SelectedLabel[],
    outcome: ComputedOutcome,
  ): Promise<Record<string, unknown> | null> {
    const { values, summary, table, pairs } = outcome;
    const isEmpty = !summary && !pairs && !outcome.path && !table?.[0]?.values.length;
    if (isEmpty) return null;
    const path = outcome.path && (await this.keys.of(labels, outcome.path));
    // Beside a value for each node, a path is evidence, such as a negative cycle, and was not sought.
    const ends = path && !values && { found: true, source_id: path[0], target_id: path.at(-1) };
    // Where there are several labels, a key alone may not tell which node is meant.
    const pathLabels = labels.length > 1 && outcome.path?.map((node) => labelOf(labels, node).name);
    return {
      ...ends,
      ...(path && { path, length: path.length - 1 }),
      ...(pathLabels && { path_labels: pathLabels }),
      ...(table && (await this.describeTable(tableOf(labels, { table })))),
      ...(pairs && { row_count: pairs.scores.length }),
      ...summary,
    };
  }

  private async describeTable(table: ResultTable): Promise<Record<string, unknown>> {
    const { labels, columns, rowCount } = table;
    if (tableBytes(table) > INLINE_BYTES) return { row_count: rowCount };
    const numbers = Array.from({ length: rowCount }, (_, row) => row);
    const keyOf = await this.writer.keysIn(table, numbers);
    const readers = columns.map(({ type, values }) => {
      const encode = cellEncoder(type, labels, keyOf, 'text keys');
      return (row: number): unknown => JSON.parse(encode(values[row]));
    });
    const rows = numbers.map((row) =>
      Object.fromEntries(columns.map(({ name }, column) => [name, readers[column](row)])),
    );
    return { row_count: rowCount, rows };
  }

  private find(executionId: string): ResultTable {
    const { status, description } = this.executions.find(executionId);
    const table = this.kept.get(executionId);
    if (table) return table;
    if (status !== 'completed') {
      const message = `Execution ${executionId} is ${status}. Only a completed run has rows.`;
      throw new InvalidStateError(message, status, 'completed');
    }
    const reason =
      description.mode === 'stream'
        ? 'newer results took their place (GRAPH_OLAP_MAX_KEPT_RESULT_BYTES). Run it again'
        : 'only a run with mode stream keeps them';
    throw new AppError(
      'RESOURCE_NOT_FOUND',
      `Rows of execution ${executionId} not found: ${reason}.`,
      {
        resource_type: 'results',
        resource_id: executionId,
      },
    );
  }
}
