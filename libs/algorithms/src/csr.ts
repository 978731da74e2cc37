import { sharedFloat64, sharedUint32 } from './shared-arrays.js';

export const ORIENTATIONS = ['natural', 'reverse', 'undirected'] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

/**
 * Compressed sparse rows: the neighbours of node u are `targets[offsets[u]]` up to, but not
 * including, `targets[offsets[u + 1]]`, sorted. Parallel edges and self-loops are kept. All arrays
 * are shared, so threads pass them uncopied.
 */
export interface Csr {
  nodeCount: number;
  offsets: Uint32Array;
  targets: Uint32Array;
  weights?: Float64Array;
}

export interface Graph extends Csr {
  /** If so, each edge is stored at both ends, and a self-loop once. */
  isUndirected: boolean;
}

/** The edges of one type, as rows numbered within its two labels. Trailing rows may be left out. */
export interface EdgeBlock {
  offsets: Uint32Array;
  targets: Uint32Array;
  /** Aligned with `targets`. Where only other blocks have weights, these edges weigh 1. */
  weights?: Float64Array;
  /** The number, in the whole graph, of the source label's first node. */
  sourceBase: number;
  targetBase: number;
}

export interface GraphSource {
  nodeCount: number;
  blocks: EdgeBlock[];
  orientation: Orientation;
}

/** Joins edge types into one graph by counting sort. */
export function buildCsr(source: GraphSource): Graph {
  const { nodeCount, blocks, orientation } = source;
  const offsets = sharedUint32(nodeCount + 1);
  forEachEdge(source, (u) => offsets[u + 1]++);
  for (let u = 0; u < nodeCount; u++) offsets[u + 1] += offsets[u];

  const targets = sharedUint32(offsets[nodeCount]);
  const weights = blocks.some((block) => block.weights) ? sharedFloat64(targets.length) : undefined;
  const next = offsets.slice(0, nodeCount);
  forEachEdge(source, (u, v, block, edge) => {
    if (weights) weights[next[u]] = block.weights ? block.weights[edge] : 1;
    targets[next[u]++] = v;
  });

  // The engine lists neighbours in any order; sorted, every run breaks ties alike.
  for (let u = 0; u < nodeCount; u++) {
    const [start, end] = [offsets[u], offsets[u + 1]];
    if (isAscending(targets, start, end)) continue;
    if (weights) sortWeighted(targets.subarray(start, end), weights.subarray(start, end));
    else targets.subarray(start, end).sort();
  }
  return { nodeCount, offsets, targets, weights, isUndirected: orientation === 'undirected' };
}

/** By binary search, so the rows must be sorted, as a built graph's are. */
export function hasEdge({ offsets, targets }: Csr, u: number, v: number): boolean {
  let low = offsets[u];
  let high = offsets[u + 1];
  while (low < high) {
    const middle = low + ((high - low) >>> 1);
    if (targets[middle] === v) return true;
    if (targets[middle] < v) low = middle + 1;
    else high = middle;
  }
  return false;
}

type EdgeVisitor = (u: number, v: number, block: EdgeBlock, edge: number) => void;

function forEachEdge(source: GraphSource, visit: EdgeVisitor): void {
  const forward = source.orientation !== 'reverse';
  const backward = source.orientation !== 'natural';
  for (const block of source.blocks) {
    const { offsets, targets, sourceBase, targetBase } = block;
    for (let row = 0; row < offsets.length - 1; row++) {
      const u = sourceBase + row;
      for (let edge = offsets[row]; edge < offsets[row + 1]; edge++) {
        const v = targetBase + targets[edge];
        if (forward) visit(u, v, block, edge);
        // An undirected self-loop is one edge, not two.
        if (backward && !(forward && u === v)) visit(v, u, block, edge);
      }
    }
  }
}

function isAscending(targets: Uint32Array, start: number, end: number): boolean {
  for (let edge = start + 1; edge < end; edge++) {
    if (targets[edge - 1] >= targets[edge]) return false;
  }
  return true;
}

/** By target, and parallel edges by weight. */
function sortWeighted(targets: Uint32Array, weights: Float64Array): void {
  const edges: { target: number; weight: number }[] = [];
  for (let edge = 0; edge < targets.length; edge++) {
    edges.push({ target: targets[edge], weight: weights[edge] });
  }
  edges.sort((a, b) => a.target - b.target || a.weight - b.weight);
  for (let edge = 0; edge < targets.length; edge++) {
    targets[edge] = edges[edge].target;
    weights[edge] = edges[edge].weight;
  }
}
