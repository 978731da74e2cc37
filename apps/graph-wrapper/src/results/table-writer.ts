import { setImmediate } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { QueryJob, QueryOutcome } from '../engine/graph-engine.js';
import { openSink, WROTE_PARQUET } from '../engine/row-sink.js';
import { NodeKeys } from '../projections/node-keys.js';
import { BulkParquet } from './bulk-parquet.js';
import { cellEncoder, nodesIn, typeOf } from './cells.js';
import { batchRows, cellAt } from './result-table.js';
import type { ResultTable } from './result-table.js';

const BATCH_CELLS = 60_000;

/** Gives a run's rows the form of a query's. */
@Injectable()
export class TableWriter {
  constructor(
    private readonly keys: NodeKeys,
    private readonly bulk: BulkParquet,
  ) {}

  async write(
    table: ResultTable,
    rows: Uint32Array,
    output: QueryJob['output'],
  ): Promise<QueryOutcome> {
    const { labels, columns } = table;
    const shape = {
      columns: columns.map(({ name, type }) => ({ name, type: typeOf(type, labels) })),
      rowCount: rows.length,
      truncated: false,
    };
    if ('file' in output && (await this.bulk.write(table, rows, shape, output))) {
      return { ...shape, ...WROTE_PARQUET };
    }
    const sink = await openSink(output, rows.length);
    const keyOf = await this.keysIn(table, rows);
    const format = 'file' in output ? 'parquet' : 'json';
    const encoders = columns.map(({ type }) => cellEncoder(type, labels, keyOf, format));
    const step = batchRows(table, BATCH_CELLS);
    for (let start = 0; start < rows.length; start += step) {
      for (const row of rows.subarray(start, start + step)) {
        sink.add(columns.map((column, index) => encoders[index](cellAt(column, row))));
      }
      await sink.flush();
      // Lets other requests through.
      await setImmediate();
    }
    return { ...shape, json: sink.json, longestRowBytes: sink.longestRowBytes };
  }

  /** Looks up the key of every node in these rows. */
  async keysIn(table: ResultTable, rows: Iterable<number>): Promise<(node: number) => string> {
    const { nodes, placeOf } = nodesIn(table, rows);
    const keys = await this.keys.of(table.labels, nodes);
    return (node) => keys[placeOf[node] - 1];
  }
}
