export const ORIENTATIONS = ['natural', 'reverse', 'undirected'] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

/**
 * Compressed sparse rows: the neighbours of node u are `targets[offsets[u]]` up to, but not
 * including, `targets[offsets[u + 1]]`. Both arrays are shared, so threads pass them uncopied.
 */
export interface Csr {
  nodeCount: number;
  offsets: Uint32Array;
  targets: Uint32Array;
}

/** The edges of one type, as rows numbered within its two labels. Trailing rows may be left out. */
export interface EdgeBlock {
  offsets: Uint32Array;
  targets: Uint32Array;
  /** The number, in the whole graph, of the source label's first node. */
  sourceBase: number;
  targetBase: number;
}

export interface GraphSource {
  nodeCount: number;
  blocks: EdgeBlock[];
  orientation: Orientation;
}

function sharedArray(length: number): Uint32Array {
  return new Uint32Array(new SharedArrayBuffer(length * Uint32Array.BYTES_PER_ELEMENT));
}

function forEachEdge(source: GraphSource, visit: (u: number, v: number) => void): void {
  const forward = source.orientation !== 'reverse';
  const backward = source.orientation !== 'natural';
  for (const { offsets, targets, sourceBase, targetBase } of source.blocks) {
    for (let row = 0; row < offsets.length - 1; row++) {
      const u = sourceBase + row;
      for (let edge = offsets[row]; edge < offsets[row + 1]; edge++) {
        const v = targetBase + targets[edge];
        if (forward) visit(u, v);
        // An undirected self-loop is one edge, not two.
        if (backward && !(forward && u === v)) visit(v, u);
      }
    }
  }
}

/** Joins edge types into one graph by counting sort. Parallel edges and self-loops are kept. */
export function buildCsr(source: GraphSource): Csr {
  const { nodeCount } = source;
  const offsets = sharedArray(nodeCount + 1);
  forEachEdge(source, (u) => offsets[u + 1]++);
  for (let u = 0; u < nodeCount; u++) offsets[u + 1] += offsets[u];

  const targets = sharedArray(offsets[nodeCount]);
  const next = offsets.slice(0, nodeCount);
  forEachEdge(source, (u, v) => (targets[next[u]++] = v));
  // The engine lists neighbours in any order; sorted, every run breaks ties alike.
  for (let u = 0; u < nodeCount; u++) {
    if (offsets[u + 1] - offsets[u] > 1) targets.subarray(offsets[u], offsets[u + 1]).sort();
  }
  return { nodeCount, offsets, targets };
}
