// Result: each node's lowest cost from the source, with negative weights allowed, and a negative
// cycle if one can be reached. A node that is unreachable, or lies beyond such a cycle, has NaN.
// Method: relaxes edges from a first-in, first-out queue. After every n improvements it looks for
// a cycle among the parents, which must be negative, and rules out all that the cycle reaches.
// Encoding: during the search a cost of -Infinity marks a node that is ruled out.
// Source: Bellman, "On a routing problem" (1958); the check is from Cherkassky and Goldberg,
// "Negative-cycle detection algorithms" (1999).
import type { Csr } from '../csr.js';
import { sharedFloat64 } from '../shared-arrays.js';

export interface BellmanFord {
  costs: Float64Array;
  /** Its last node is its first again. */
  negativeCycle?: number[];
}

const NONE = -1;

export function bellmanFord(graph: Csr, source: number): BellmanFord {
  const { nodeCount, offsets, targets, weights } = graph;
  const costs = sharedFloat64(nodeCount).fill(Infinity);
  const parents = new Int32Array(nodeCount).fill(NONE);
  const [ring, isQueued] = [new Uint32Array(nodeCount), new Uint8Array(nodeCount)];
  const scratch = new Int32Array(nodeCount);
  let negativeCycle: number[] | undefined;
  let improvements = 0;
  costs[source] = 0;
  ring[0] = source;

  for (let head = 0, tail = 1; head < tail; head++) {
    const u = ring[head % nodeCount];
    isQueued[u] = 0;
    for (let edge = offsets[u]; edge < offsets[u + 1]; edge++) {
      const v = targets[edge];
      const cost = costs[u] + (weights ? weights[edge] : 1);
      if (cost >= costs[v]) continue;
      costs[v] = cost;
      parents[v] = u;
      improvements++;
      if (!isQueued[v]) ring[tail++ % nodeCount] = v;
      isQueued[v] = 1;
    }
    if (improvements < nodeCount) continue;
    improvements = 0;
    for (const cycle of parentCycles(parents, scratch)) {
      negativeCycle ??= cycle;
      // The queue spreads this to every node that the cycle reaches.
      const [start] = cycle;
      costs[start] = -Infinity;
      parents[start] = NONE;
      if (!isQueued[start]) ring[tail++ % nodeCount] = start;
      isQueued[start] = 1;
    }
  }
  for (let u = 0; u < nodeCount; u++) if (!Number.isFinite(costs[u])) costs[u] = NaN;
  return { costs, negativeCycle };
}

function* parentCycles(parents: Int32Array, walkOf: Int32Array): Generator<number[]> {
  walkOf.fill(NONE);
  for (let start = 0; start < parents.length; start++) {
    let u = start;
    for (; u !== NONE && walkOf[u] === NONE; u = parents[u]) walkOf[u] = start;
    if (u === NONE || walkOf[u] !== start) continue;
    const cycle = [u];
    do cycle.push(parents[cycle[cycle.length - 1]]);
    while (cycle[cycle.length - 1] !== u);
    yield cycle.reverse();
  }
}
