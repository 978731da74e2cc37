// A projection numbers its nodes from 0, label after label. The engine knows them by position.
import type { LoadedTable } from '../loading/loaded-graph.js';

export interface SelectedLabel extends LoadedTable {
  /** The number of this label's first node. */
  base: number;
  nodeCount: number;
  /** Ascending. Left out if every node of the label is selected. */
  positions?: Uint32Array;
}

export function numberLabels(
  tables: (LoadedTable & { positions?: Uint32Array })[],
): SelectedLabel[] {
  let next = 0;
  return tables.map((table) => {
    const nodeCount = table.positions?.length ?? table.rowCount;
    next += nodeCount;
    return { ...table, base: next - nodeCount, nodeCount };
  });
}

export function countNodes(labels: SelectedLabel[]): number {
  return labels.reduce((sum, { nodeCount }) => sum + nodeCount, 0);
}

export function labelOf(labels: SelectedLabel[], node: number): SelectedLabel {
  return labels.find(({ base, nodeCount }) => node < base + nodeCount) as SelectedLabel;
}

export function positionOf({ base, positions }: SelectedLabel, node: number): number {
  return positions ? positions[node - base] : node - base;
}

/** Undefined if the node at that position is not selected. */
export function nodeAt({ base, positions }: SelectedLabel, position: number): number | undefined {
  const index = positions ? positions.indexOf(position) : position;
  return index < 0 ? undefined : base + index;
}

/** From a value for every position, label after label, to one for every selected node. */
export function byNode(labels: SelectedLabel[], byPosition: Float64Array): Float64Array {
  const values = new Float64Array(countNodes(labels));
  let start = 0;
  for (const label of labels) {
    for (let node = label.base; node < label.base + label.nodeCount; node++) {
      values[node] = byPosition[start + positionOf(label, node)];
    }
    start += label.rowCount;
  }
  return values;
}

/** A value for every position of one label; NULL where the node is not selected. */
export function byPosition(
  { base, nodeCount, rowCount, positions }: SelectedLabel,
  values: Float64Array | Uint32Array,
): Float64Array | Uint32Array {
  if (!positions) return values.subarray(base, base + nodeCount);
  const spread = new Float64Array(rowCount).fill(NaN);
  positions.forEach((position, index) => (spread[position] = values[base + index]));
  return spread;
}
