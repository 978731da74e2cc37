import type { Column, ScoredPairs } from '@graph-olap/algorithms';
import type { ComputedOutcome } from '../algorithms/method.js';
import type { Dictionary } from '../engine/graph-engine.js';
import { countNodes } from '../projections/node-numbers.js';
import type { SelectedLabel } from '../projections/node-numbers.js';

/** A `label` or `labels` column holds node numbers too, and shows the label of each. */
export interface ResultColumn extends Omit<Column, 'type'> {
  type: Column['type'] | 'label' | 'labels' | 'FLOAT' | 'LIST<FLOAT>';
  /** Of a `LIST<FLOAT>`, whose `values` are its vectors end to end. */
  dimension?: number;
}

/** A run's rows. Nodes stay numbers until a page is read, since keys take far more room. */
export interface ResultTable {
  labels: SelectedLabel[];
  columns: ResultColumn[];
  rowCount: number;
}

/** A value in a plain array, with its share of the array. */
const CELL_BYTES = 24;

export function cellAt({ values, dimension }: ResultColumn, row: number): unknown {
  if (dimension === undefined) return values[row];
  const vector = (values as Float32Array).subarray(row * dimension, (row + 1) * dimension);
  return Number.isNaN(vector[0]) ? null : vector;
}

/** How many rows have about this many cells, counting each float of a vector. */
export function batchRows({ columns }: ResultTable, cellCount: number): number {
  const width = columns.reduce((sum, { dimension = 1 }) => sum + dimension, 0);
  return Math.ceil(cellCount / Math.max(width, 1));
}

export function tableOf(
  labels: SelectedLabel[],
  outcome: ComputedOutcome,
  valueType: 'DOUBLE' | 'INT64' = 'DOUBLE',
): ResultTable {
  const columns = columnsOf(labels, outcome, valueType);
  return { labels, columns, rowCount: columns[0]?.values.length ?? 0 };
}

function columnsOf(
  labels: SelectedLabel[],
  { values, dictionary, beside = [], vectors, pairs, table, path, summary }: ComputedOutcome,
  valueType: 'DOUBLE' | 'INT64',
): ResultColumn[] {
  if (values) {
    const cells = dictionary ? lookUp(values, dictionary) : { type: valueType, values };
    return [...everyNode(labels), { name: 'value', ...cells }, ...beside];
  }
  if (vectors) return [...everyNode(labels), { name: 'value', type: 'LIST<FLOAT>', ...vectors }];
  const rows = pairs ? pairColumns(pairs) : table;
  if (rows) return labels.length > 1 ? rows.flatMap(withLabels) : rows;
  if (path || !summary) return nodeColumns(path ?? []);
  // Such a summary is a score, whose type must not depend on whether it happens to be whole.
  return singleRow(summary).map((one) => (one.type === 'INT64' ? { ...one, type: 'DOUBLE' } : one));
}

function lookUp(indices: ArrayLike<number>, { type, texts }: Dictionary): Omit<Column, 'name'> {
  const entries = texts.map((text) => (type === 'BOOL' ? text === 'true' : text));
  return { type, values: Array.from(indices, (index) => entries[index]) };
}

function pairColumns({ sources, targets, scores }: ScoredPairs): Column[] {
  return [
    { name: 'source', type: 'node', values: sources },
    { name: 'target', type: 'node', values: targets },
    { name: 'score', type: 'DOUBLE', values: scores },
  ];
}

function everyNode(labels: SelectedLabel[]): ResultColumn[] {
  return nodeColumns(new Uint32Array(countNodes(labels)).map((_, node) => node));
}

function nodeColumns(nodes: ArrayLike<number>): ResultColumn[] {
  return [
    { name: 'label', type: 'label', values: nodes },
    { name: 'key', type: 'node', values: nodes },
  ];
}

/** Where there are several labels, a key alone may not tell which node is meant. */
function withLabels(column: Column): ResultColumn[] {
  const { name, type, values } = column;
  if (type === 'node') return [column, { name: `${name}_label`, type: 'label', values }];
  if (type === 'nodes') return [column, { name: `${name}_labels`, type: 'labels', values }];
  return [column];
}

/** A nested value becomes its JSON text. */
export function singleRow(fields: Record<string, unknown>): ResultColumn[] {
  return Object.entries(fields).map(([name, value]): ResultColumn => {
    if (typeof value === 'boolean') return { name, type: 'BOOL', values: [value] };
    if (typeof value === 'number') {
      return { name, type: Number.isSafeInteger(value) ? 'INT64' : 'DOUBLE', values: [value] };
    }
    const isText = typeof value === 'string' || value === null;
    return { name, type: 'STRING', values: [isText ? value : JSON.stringify(value)] };
  });
}

export function tableBytes({ columns }: ResultTable): number {
  let bytes = 0;
  for (const values of new Set(columns.map((column) => column.values))) {
    if (ArrayBuffer.isView(values)) bytes += values.byteLength;
    else for (const value of Array.from(values)) bytes += cellBytes(value);
  }
  return bytes;
}

function cellBytes(value: Column['values'][number]): number {
  if (Array.isArray(value)) return 2 * CELL_BYTES + value.length * Float64Array.BYTES_PER_ELEMENT;
  return CELL_BYTES + (typeof value === 'string' ? 2 * value.length : 0);
}
