// From the engine's lists, by position, to a feature of the selected nodes.
import { sharedFloat32, sharedUint32, sharedUint8 } from '@graph-olap/algorithms';
import type { Feature } from '@graph-olap/algorithms';
import type { NodeLists } from '../engine/graph-engine.js';
import { startsOf } from '../engine/node-lists.js';
import { byNode } from './node-numbers.js';
import type { SelectedLabel } from './node-numbers.js';

/** What is wrong with the lists, worded around the names of the nodes that show it. */
export interface ListFault {
  nodes: number[];
  describe(names: string[]): string;
}

export function findFault(labels: SelectedLabel[], lists: NodeLists): ListFault | undefined {
  const marks = new Float64Array(lists.lengths.length);
  for (const place of lists.withNull) marks[place] = 1;
  const withNull = byNode(labels, marks).indexOf(1);
  if (withNull >= 0) {
    return {
      nodes: [withNull],
      describe: ([node]) =>
        `holds a NULL in the list of ${node}. Replace such items in the mapping's SQL`,
    };
  }
  if (!(lists.items instanceof Float32Array)) return undefined;
  const lengths = byNode(labels, lists.lengths);
  const first = lengths.findIndex((length) => length >= 0);
  const odd = lengths.findIndex((length) => length >= 0 && length !== lengths[first]);
  if (odd >= 0) {
    return {
      nodes: [first, odd],
      describe: ([one, other]) =>
        `has a list of ${lengths[first]} on ${one} and of ${lengths[odd]} on ${other}. ` +
        'Give every list of floats the same length',
    };
  }
  if (lengths[first] > 0 || lengths.length === 0) return undefined;
  return { nodes: [], describe: () => 'is NULL or empty on every node. Choose another property' };
}

export function listFeature(name: string, labels: SelectedLabel[], lists: NodeLists): Feature {
  const { items } = lists;
  const lengths = byNode(labels, lists.lengths);
  const starts = byNode(labels, startsOf(lists.lengths));
  const rangeOf = (node: number): [number, number] => [
    starts[node],
    starts[node] + (lengths[node] || 0),
  ];

  if (items instanceof Float32Array) {
    const dimension = lengths.find((length) => length > 0) ?? 1;
    if (items.length === lengths.length * dimension && lengths.length === lists.lengths.length) {
      return { name, kind: 'vector', dimension, values: items };
    }
    const values = sharedFloat32(lengths.length * dimension).fill(NaN);
    lengths.forEach((_, node) => values.set(items.subarray(...rangeOf(node)), node * dimension));
    return { name, kind: 'vector', dimension, values };
  }

  const offsets = sharedUint32(lengths.length + 1);
  offsets.set(startsOf(lengths));
  const bytes = offsets[lengths.length] * BigInt64Array.BYTES_PER_ELEMENT;
  const values = new BigInt64Array(new SharedArrayBuffer(bytes));
  const isNull = sharedUint8(lengths.length);
  lengths.forEach((length, node) => {
    isNull[node] = Number(Number.isNaN(length));
    values.set(items.subarray(...rangeOf(node)), offsets[node]);
  });
  return { name, kind: 'integers', offsets, values, isNull };
}
