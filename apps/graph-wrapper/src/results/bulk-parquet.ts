// Parquet from a run's columns of numbers, with no text made for any row: the numbers go to one
// file, the engine writes each label's keys to another, and DuckDB joins them.
import { rm } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import { copyToParquet } from '../duckdb/copy-to-parquet.js';
import { DuckDb } from '../duckdb/duckdb.js';
import { readFiles, vectorFields, vectorSql, writeNumberFile } from '../duckdb/number-file.js';
import type { NumberField } from '../duckdb/number-file.js';
import { sqlName, sqlText } from '../duckdb/sql.js';
import { GraphEngine } from '../engine/graph-engine.js';
import type { ParquetOutput } from '../engine/graph-engine.js';
import type { ResultShape } from '../engine/parquet-description.js';
import { tableOf } from '../projections/node-keys.js';
import { labelOf, positionOf } from '../projections/node-numbers.js';
import type { SelectedLabel } from '../projections/node-numbers.js';
import { hasIntegerKeys } from './cells.js';
import type { ResultColumn, ResultTable } from './result-table.js';

/** Every key of a label is exported, which does not pay for a few rows. */
const FEWEST_ROWS = 1000;
const NUMERIC: ResultColumn['type'][] = ['node', 'label', 'INT64', 'DOUBLE', 'LIST<FLOAT>'];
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

/** Every cell as a double or as floats, in which NaN is NULL. */
function writeCells(
  { labels, columns }: ResultTable,
  rows: Uint32Array,
  file: string,
): Promise<void> {
  const fields = columns.flatMap((column, index): NumberField[] => {
    const { dimension, values } = column;
    const name = `c${index}`;
    if (dimension !== undefined) return vectorFields(name, { dimension, values }, rows);
    const slice: NumberField['slice'] = (start, end) =>
      cellsOf(column, rows.subarray(start, end), labels);
    return [{ name, type: 'DOUBLE', slice }];
  });
  return writeNumberFile(file, fields, rows.length);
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
  const keyType = hasIntegerKeys(labels) ? 'BIGINT' : 'VARCHAR';
  const keys = keyFiles.map(
    (file, index) =>
      `SELECT ${index * LABEL_STRIDE} + place AS slot, key::${keyType} AS key FROM ${readFiles(file)}`,
  );
  const labelNames = `[${labels.map(({ name }) => sqlText(name)).join(', ')}]`;

  const joins: string[] = [];
  const selected = columns.map(({ name, type, dimension }, column) => {
    if (dimension) return `${vectorSql(`c${column}`, dimension)} AS ${sqlName(name)}`;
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
    SELECT ${selected.join(', ')} FROM ${readFiles(cellsFile)} cells ${joins.join(' ')}
    ORDER BY cells.file_row_number`;
}
