// Parquet from a run's columns of numbers, with no text made for any row: the numbers go to one
// file, the engine writes each label's keys to another, and DuckDB joins them.
import { rm } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { fileWriter, ParquetWriter } from 'hyparquet-writer';
import type { SchemaElement } from 'hyparquet-writer';
import { copyToParquet } from '../duckdb/copy-to-parquet.js';
import { DuckDb } from '../duckdb/duckdb.js';
import { sqlFiles, sqlName, sqlText } from '../duckdb/sql.js';
import { GraphEngine } from '../engine/graph-engine.js';
import type { ParquetOutput } from '../engine/graph-engine.js';
import type { ResultShape } from '../engine/parquet-description.js';
import { tableOf } from '../projections/node-keys.js';
import { labelOf, positionOf } from '../projections/node-numbers.js';
import type { SelectedLabel } from '../projections/node-numbers.js';
import { hasIntegerKeys } from './cells.js';
import type { ResultColumn, ResultTable } from './result-table.js';

const BATCH_ROWS = 100_000;
/** Every key of a label is exported, which does not pay for a few rows. */
const FEWEST_ROWS = 1000;
const NUMERIC: ResultColumn['type'][] = ['node', 'label', 'INT64', 'DOUBLE'];
/** A node travels as one number: this many times its label's index, plus its position. */
const LABEL_STRIDE = 2 ** 32;

@Injectable()
export class BulkParquet {
  constructor(
    private readonly engine: GraphEngine,
    private readonly duckDb: DuckDb,
  ) {}

  /** Returns whether it wrote the file. */
  async write(
    table: ResultTable,
    rows: Uint32Array,
    shape: ResultShape,
    output: ParquetOutput,
  ): Promise<boolean> {
    const { labels, columns } = table;
    const { parquetFile, writer } = output;
    const isWanted = writer === 'auto' ? rows.length >= FEWEST_ROWS : writer === 'bulk';
    const isNumeric = columns.every(({ type }) => NUMERIC.includes(type));
    if (!isWanted || !isNumeric || labels.length === 0 || !this.engine.exportKeys) return false;

    const cellsFile = this.duckDb.scratchFile('parquet');
    const keyFiles = labels.map(() => this.duckDb.scratchFile('parquet'));
    try {
      await writeCells(table, rows, cellsFile);
      for (const [index, label] of labels.entries()) {
        await this.engine.exportKeys(tableOf(label), keyFiles[index]);
      }
      const select = joinKeys(table, cellsFile, keyFiles);
      await this.duckDb.use((db) => db.run(copyToParquet(select, shape, parquetFile)));
      return true;
    } finally {
      await Promise.all([cellsFile, ...keyFiles].map((file) => rm(file, { force: true })));
    }
  }
}

/** Every cell as a double, in which NaN is NULL. */
async function writeCells(table: ResultTable, rows: Uint32Array, file: string): Promise<void> {
  const fields = table.columns.map((_, column): SchemaElement => {
    return { name: `c${column}`, type: 'DOUBLE', repetition_type: 'REQUIRED' };
  });
  const parquet = new ParquetWriter({
    writer: fileWriter(file),
    schema: [{ name: 'cells', num_children: fields.length }, ...fields],
    codec: 'UNCOMPRESSED',
    statistics: false,
  });
  for (let start = 0; start < rows.length; start += BATCH_ROWS) {
    const batch = rows.subarray(start, start + BATCH_ROWS);
    const columnData = table.columns.map((column, index) => ({
      name: fields[index].name,
      data: cellsOf(column, batch, table.labels),
      encoding: 'PLAIN' as const,
    }));
    await parquet.write({ columnData, rowGroupSize: BATCH_ROWS });
    // Lets other requests through.
    await setImmediate();
  }
  await parquet.finish();
}

function cellsOf(
  { type, values }: ResultColumn,
  rows: Uint32Array,
  labels: SelectedLabel[],
): Float64Array {
  const isNode = type === 'node' || type === 'label';
  const cells = new Float64Array(rows.length);
  for (let index = 0; index < rows.length; index++) {
    const value = (values[rows[index]] ?? NaN) as number;
    cells[index] = isNode && !Number.isNaN(value) ? slotOf(labels, value) : value;
  }
  return cells;
}

function slotOf(labels: SelectedLabel[], node: number): number {
  const label = labelOf(labels, node);
  return labels.indexOf(label) * LABEL_STRIDE + positionOf(label, node);
}

function joinKeys({ labels, columns }: ResultTable, cellsFile: string, keyFiles: string[]): string {
  const read = (file: string): string =>
    `read_parquet(${sqlFiles([file])}, hive_partitioning = false)`;
  const keyType = hasIntegerKeys(labels) ? 'BIGINT' : 'VARCHAR';
  const keys = keyFiles.map(
    (file, index) =>
      `SELECT ${index * LABEL_STRIDE} + place AS slot, key::${keyType} AS key FROM ${read(file)}`,
  );
  const labelNames = `[${labels.map(({ name }) => sqlText(name)).join(', ')}]`;

  const joins: string[] = [];
  const selected = columns.map(({ name, type }, column) => {
    const cell = `nullif(cells.c${column}, 'NaN'::DOUBLE)`;
    const whole = `${cell}::BIGINT`;
    if (type === 'node') joins.push(`LEFT JOIN keys k${column} ON k${column}.slot = ${whole}`);
    const forms: Partial<Record<ResultColumn['type'], string>> = {
      node: `k${column}.key`,
      label: `${labelNames}[${whole} // ${LABEL_STRIDE} + 1]`,
      INT64: whole,
    };
    return `${forms[type] ?? cell} AS ${sqlName(name)}`;
  });
  return `WITH keys AS (${keys.join(' UNION ALL ')})
    SELECT ${selected.join(', ')} FROM ${read(cellsFile)} cells ${joins.join(' ')}
    ORDER BY cells.file_row_number`;
}
