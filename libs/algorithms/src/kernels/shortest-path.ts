// Result: the nodes of a path with the fewest hops, ends included; undefined if none is that short.
// Method: breadth-first search, a level at a time. `parent[v]` is the node that reached v.
// Source: Moore, "The Shortest Path Through a Maze" (1959).
import type { Csr } from '../csr.js';

const UNSEEN = 0xffffffff;

export function shortestPath(
  { nodeCount, offsets, targets }: Csr,
  source: number,
  target: number,
  maxDepth: number,
): number[] | undefined {
  const parent = new Uint32Array(nodeCount).fill(UNSEEN);
  const queue = new Uint32Array(nodeCount);
  parent[source] = source;
  queue[0] = source;
  let head = 0;
  let tail = 1;

  for (let depth = 0; depth < maxDepth && parent[target] === UNSEEN; depth++) {
    for (const levelEnd = tail; head < levelEnd; head++) {
      const u = queue[head];
      for (let edge = offsets[u]; edge < offsets[u + 1]; edge++) {
        const v = targets[edge];
        if (parent[v] !== UNSEEN) continue;
        parent[v] = u;
        queue[tail++] = v;
      }
    }
  }

  if (parent[target] === UNSEEN) return undefined;
  const path = [target];
  for (let u = target; u !== source; u = parent[u]) path.push(parent[u]);
  return path.reverse();
}
