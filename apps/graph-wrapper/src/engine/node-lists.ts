// One list property of all the nodes of several labels, as flat arrays.
import type { DuckDBListVector } from '@duckdb/node-api';
import { scatter } from '../duckdb/scatter.js';
import type { ListItem, NodeColumn, NodeLists } from './graph-engine.js';
import { readColumns } from './node-columns.js';
import type { ColumnReader } from './node-columns.js';

export function listLengths(reader: ColumnReader, columns: NodeColumn[]): Promise<Float64Array> {
  return readColumns(reader, columns, 'length', (rows, target) => scatter(reader.db, rows, target));
}

export async function lists(
  reader: ColumnReader,
  columns: NodeColumn[],
  item: ListItem,
): Promise<NodeLists> {
  const { db } = reader;
  let items = newItems(item, 0);
  const withNull: number[] = [];
  const lengths = await readColumns(reader, columns, 'list', async (rows, target) => {
    await scatter(db, `SELECT place, len(value)::DOUBLE AS value FROM (${rows})`, target);
    const starts = startsOf(target);
    items = newItems(item, starts[target.length]);
    const sql = `SELECT place::UINTEGER, value::${item}[] FROM (${rows})`;
    for await (const chunk of await db.stream(sql)) {
      const places = chunk.getColumnVector(0);
      const values = chunk.getColumnVector(1) as DuckDBListVector;
      for (let row = 0; row < chunk.rowCount; row++) {
        const place = places.getItem(row) as number;
        if (!copyList(values, row, items, starts[place])) withNull.push(place);
      }
    }
  });
  return { lengths, items, withNull };
}

/** Where each node's list starts among the items, and last their number. */
export function startsOf(lengths: Float64Array): Float64Array {
  const starts = new Float64Array(lengths.length + 1);
  lengths.forEach((length, place) => (starts[place + 1] = starts[place] + (length || 0)));
  return starts;
}

function newItems(item: ListItem, count: number): NodeLists['items'] {
  return item === 'FLOAT' ? new Float32Array(count) : new BigInt64Array(count);
}

/** Returns false at a NULL item. */
function copyList(
  values: DuckDBListVector,
  row: number,
  items: Record<number, unknown>,
  start: number,
): boolean {
  const list = values.getItemVector(row);
  for (let index = 0; list && index < list.itemCount; index++) {
    const value = list.getItem(index);
    if (value === null) return false;
    items[start + index] = value;
  }
  return true;
}
