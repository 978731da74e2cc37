import type { Column } from '@graph-olap/algorithms';
import type { ComputedOutcome } from '../algorithms/method.js';
import type { SelectedLabel } from '../projections/node-numbers.js';

/** A `label` or `labels` column holds node numbers too, and shows the label of each. */
export interface ResultColumn extends Omit<Column, 'type'> {
  type: Column['type'] | 'label' | 'labels';
}

/** A run's rows. Nodes stay numbers until a page is read, since keys take far more room. */
export interface ResultTable {
  labels: SelectedLabel[];
  columns: ResultColumn[];
  rowCount: number;
}

/** A value in a plain array, with its share of the array. */
const CELL_BYTES = 24;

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
  { values, table, path, summary }: ComputedOutcome,
  valueType: 'DOUBLE' | 'INT64',
): ResultColumn[] {
  if (values) {
    const nodes = new Uint32Array(values.length).map((_, node) => node);
    return [...nodeColumns(nodes), { name: 'value', type: valueType, values }];
  }
  if (table) return labels.length > 1 ? table.flatMap(withLabels) : table;
  if (path || !summary) return nodeColumns(path ?? []);
  // Such a summary is a score, whose type must not depend on whether it happens to be whole.
  return singleRow(summary).map((one) => (one.type === 'INT64' ? { ...one, type: 'DOUBLE' } : one));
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
