import type { Csr, Graph } from '../csr.js';
import { graphBytes } from '../estimate.js';
import type { GraphSize } from '../estimate.js';
import { sharedFloat64, sharedUint32 } from '../shared-arrays.js';
import { transpose, transposeBytes } from './transpose.js';

/** Just what an undirected projection holds: weights, parallel edges and self-loops are kept. */
export function undirected(graph: Graph): Graph {
  if (graph.isUndirected) return graph;
  const { nodeCount } = graph;
  const incoming = transpose(graph);
  const room = 2 * graph.targets.length;
  const both: Csr = {
    nodeCount,
    offsets: sharedUint32(nodeCount + 1),
    targets: sharedUint32(room),
    weights: graph.weights && sharedFloat64(room),
  };
  for (let u = 0; u < nodeCount; u++) mergeRows(graph, incoming, both, u);
  const stored = both.offsets[nodeCount];
  const [targets, weights] = [both.targets.subarray(0, stored), both.weights?.subarray(0, stored)];
  return { nodeCount, offsets: both.offsets, targets, weights, isUndirected: true };
}

export function undirectedBytes(size: GraphSize): number {
  return size.isUndirected ? 0 : transposeBytes(size) + graphBytes({ ...size, isUndirected: true });
}

function mergeRows(outgoing: Csr, incoming: Csr, both: Csr, u: number): void {
  const outEnd = outgoing.offsets[u + 1];
  const inEnd = incoming.offsets[u + 1];
  let outEdge = outgoing.offsets[u];
  let inEdge = incoming.offsets[u];
  let place = both.offsets[u];
  while (outEdge < outEnd || inEdge < inEnd) {
    const isOut =
      inEdge === inEnd || (outEdge < outEnd && precedes(outgoing, outEdge, incoming, inEdge));
    const side = isOut ? outgoing : incoming;
    const edge = isOut ? outEdge++ : inEdge++;
    if (!isOut && side.targets[edge] === u) continue;
    if (both.weights && side.weights) both.weights[place] = side.weights[edge];
    both.targets[place++] = side.targets[edge];
  }
  both.offsets[u + 1] = place;
}

function precedes(a: Csr, edgeOfA: number, b: Csr, edgeOfB: number): boolean {
  if (a.targets[edgeOfA] !== b.targets[edgeOfB]) return a.targets[edgeOfA] < b.targets[edgeOfB];
  return !a.weights || !b.weights || a.weights[edgeOfA] <= b.weights[edgeOfB];
}
