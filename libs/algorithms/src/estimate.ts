import type { Algorithm } from './algorithm.js';
import type { Orientation } from './csr.js';

/** As the engine exports them (8), narrowed (4), and copied to the worker's process (4). */
const TRANSFER_BYTES = 16;
const INDEX_BYTES = Uint32Array.BYTES_PER_ELEMENT;

/** The memory to read a graph from the engine, build its CSR and run the kernel. */
export function estimateBytes(
  algorithm: Algorithm,
  graph: { nodeCount: number; edgeCount: number; orientation: Orientation },
): number {
  const directions = graph.orientation === 'undirected' ? 2 : 1;
  const perEdge = TRANSFER_BYTES + directions * INDEX_BYTES;
  const perNode = TRANSFER_BYTES + 2 * INDEX_BYTES + algorithm.bytesPerNode;
  return graph.edgeCount * perEdge + graph.nodeCount * perNode;
}
