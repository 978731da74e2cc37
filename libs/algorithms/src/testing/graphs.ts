import { buildCsr } from '../csr.js';
import type { Graph, Orientation } from '../csr.js';
import { Random } from '../random.js';

export type Edge = [source: number, target: number, weight: number];

/** A graph as a raw edge list, which verifiers read so that a bad CSR build shows too. */
export interface TestGraph {
  nodeCount: number;
  edges: Edge[];
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** Skewed towards low numbers. Weights are quarters from 0.25 to 4, so their sums are exact. */
export function randomGraph(nodeCount: number, edgeCount: number, seed: number): TestGraph {
  const random = new Random(seed);
  const node = (): number => Math.floor(nodeCount * random.next() ** 1.5);
  const edges = range(edgeCount).map((): Edge => [node(), node(), (1 + random.below(16)) / 4]);
  return { nodeCount, edges };
}

/** No nodes, no edges, then sparse to dense ones with isolated nodes, loops and parallel edges. */
export function smallGraphs(count = 60): TestGraph[] {
  const random = new Random(count);
  const drawn = range(count).map((seed) => {
    const nodeCount = 1 + random.below(16);
    return randomGraph(nodeCount, random.below(4 * nodeCount), seed);
  });
  return [{ nodeCount: 0, edges: [] }, { nodeCount: 3, edges: [] }, ...drawn];
}

export function graphOf(
  { nodeCount, edges }: TestGraph,
  orientation: Orientation = 'natural',
  isWeighted = false,
): Graph {
  const sorted = edges.toSorted(([a], [b]) => a - b);
  const offsets = new Uint32Array(nodeCount + 1);
  for (const [u] of sorted) offsets[u + 1]++;
  for (let u = 0; u < nodeCount; u++) offsets[u + 1] += offsets[u];
  const targets = Uint32Array.from(sorted, ([, v]) => v);
  const weights = isWeighted ? Float64Array.from(sorted, ([, , weight]) => weight) : undefined;
  const blocks = [{ offsets, targets, weights, sourceBase: 0, targetBase: 0 }];
  return buildCsr({ nodeCount, blocks, orientation });
}

/** 0 → 1 → … → nodeCount - 1: deep enough to overflow a kernel that recursed. */
export function chain(nodeCount: number, orientation: Orientation = 'natural'): Graph {
  const offsets = new Uint32Array(nodeCount).map((_, u) => u);
  const blocks = [{ offsets, targets: offsets.subarray(1), sourceBase: 0, targetBase: 0 }];
  return buildCsr({ nodeCount, blocks, orientation });
}

/** The directed edges that a projection of this orientation holds. */
export function orient(edges: Edge[], orientation: Orientation): Edge[] {
  const reversed = edges.map(([u, v, weight]): Edge => [v, u, weight]);
  if (orientation === 'undirected') return [...edges, ...reversed.filter(([u, v]) => u !== v)];
  return orientation === 'natural' ? edges : reversed;
}

/** Rows and columns of `side` nodes, each linked to the next across and down. */
export function gridGraph(side: number): TestGraph {
  const edges: Edge[] = [];
  for (let u = 0; u < side * side; u++) {
    if ((u + 1) % side > 0) edges.push([u, u + 1, 1]);
    if (u + side < side * side) edges.push([u, u + side, 1]);
  }
  return { nodeCount: side * side, edges };
}
