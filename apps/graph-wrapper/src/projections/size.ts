import type { Graph } from '@graph-olap/algorithms';
import { totalRows } from '../loading/loaded-graph.js';
import { countNodes } from './node-numbers.js';
import type { Selection } from './selection.js';

export interface ProjectionSize {
  nodeCount: number;
  edgeCount: number;
  isUndirected: boolean;
  isWeighted: boolean;
}

/** An index as the engine reads, gathers and exports it, then narrowed and read back; measured. */
const INDEX_TRANSFER_BYTES = 40;
/** An edge's id, wide and narrow (12), and its weight by id, in order, and as read back. */
const WEIGHT_TRANSFER_BYTES = 44;
/** Starting the pool's threads, and the engine's buffers. */
const FIXED_TRANSFER_BYTES = 32 * 2 ** 20;

export function sizeOf(selection: Selection, edgeCount?: number): ProjectionSize {
  return {
    nodeCount: countNodes(selection.labels),
    edgeCount: edgeCount ?? totalRows(selection.edges.map(({ table }) => table)),
    isUndirected: selection.orientation === 'undirected',
    isWeighted: selection.weighting !== undefined,
  };
}

/** The passing copies that are made while edges go from the engine to a projection. */
export function transferBytes({ nodeCount, edgeCount, isWeighted }: ProjectionSize): number {
  const perEdge = INDEX_TRANSFER_BYTES + (isWeighted ? WEIGHT_TRANSFER_BYTES : 0);
  return FIXED_TRANSFER_BYTES + edgeCount * perEdge + nodeCount * INDEX_TRANSFER_BYTES;
}

export function bytesOf({ offsets, targets, weights }: Graph): number {
  return offsets.byteLength + targets.byteLength + (weights?.byteLength ?? 0);
}
