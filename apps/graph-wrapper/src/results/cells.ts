// The type and the JSON text of each kind of cell in a run's rows.
import { isInteger, simple } from '../engine/value-type.js';
import type { ValueType } from '../engine/value-type.js';
import { doubleText, floatText } from '../engine/double-text.js';
import { countNodes, labelOf } from '../projections/node-numbers.js';
import type { SelectedLabel } from '../projections/node-numbers.js';
import type { ResultColumn, ResultTable } from './result-table.js';

type CellType = ResultColumn['type'];
/** `text keys` is JSON that survives being parsed, which would round a large key. */
type Format = 'json' | 'parquet' | 'text keys';
type Encode = (value: unknown) => string;

const ELEMENTS: Partial<Record<CellType, CellType>> = {
  'LIST<DOUBLE>': 'DOUBLE',
  'LIST<FLOAT>': 'FLOAT',
  nodes: 'node',
  labels: 'label',
};

/** Keys are integers if every label's are, and otherwise text. */
export function hasIntegerKeys(labels: SelectedLabel[]): boolean {
  return labels.every(({ columns: [key] }) => isInteger(simple(key.type.kind)));
}

export function typeOf(type: CellType, labels: SelectedLabel[]): ValueType {
  const element = ELEMENTS[type];
  if (element) return { kind: 'LIST', element: typeOf(element, labels) };
  if (type === 'node') return simple(hasIntegerKeys(labels) ? 'INT64' : 'STRING');
  return simple(type === 'label' ? 'STRING' : type);
}

export function cellEncoder(
  type: CellType,
  labels: SelectedLabel[],
  keyOf: (node: number) => string,
  format: Format,
): Encode {
  const element = ELEMENTS[type];
  let encode: Encode = (value) => JSON.stringify(value);
  if (element) {
    const encodeItem = cellEncoder(element, labels, keyOf, format);
    encode = (list) => `[${Array.from(list as unknown[], encodeItem)}]`;
  } else if (type === 'node') {
    const quote = hasIntegerKeys(labels) && format !== 'text keys' ? String : JSON.stringify;
    encode = (node) => quote(keyOf(node as number));
  } else if (type === 'label') {
    encode = (node) => JSON.stringify(labelOf(labels, node as number).name);
  } else if (type === 'DOUBLE' || type === 'FLOAT') {
    const text = type === 'DOUBLE' ? doubleText : floatText;
    const infinite = (value: unknown): string => (format === 'parquet' ? `"${value}"` : 'null');
    encode = (value) => (Number.isFinite(value) ? text(value as number) : infinite(value));
  }
  return (value) => (value === null || Number.isNaN(value) ? 'null' : encode(value));
}

/** The distinct nodes in some rows, and the place of each in that list, counted from 1. */
export function nodesIn(
  { labels, columns }: ResultTable,
  rows: Iterable<number>,
): { nodes: number[]; placeOf: Uint32Array } {
  const nodes: number[] = [];
  const placeOf = new Uint32Array(countNodes(labels));
  const add = (node: number): void => {
    if (placeOf[node] === 0) placeOf[node] = nodes.push(node);
  };
  for (const { type, values } of columns) {
    if (type === 'node') for (const row of rows) add(values[row] as number);
    if (type === 'nodes') for (const row of rows) (values[row] as number[] | null)?.forEach(add);
  }
  return { nodes, placeOf };
}
