// Result: the k cheapest paths between two nodes that repeat no node, cheapest first.
// Method: each path found offers candidates: keep its start, and from there search for a way on
// that no earlier path with that start took. With Lawler's rule, a path is left only at or after
// the node where it left its own parent.
// Encoding: a path is its nodes, so of parallel edges only the cheapest counts.
// Source: Yen, "Finding the K Shortest Loopless Paths in a Network" (1971).
import type { Csr } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { costOf, Dijkstra } from './dijkstra.js';
import type { Route } from './dijkstra.js';

interface Candidate extends Route {
  /** The place in `nodes` at which it leaves its parent. */
  fork: number;
  /** The nodes that earlier paths with the same start went on to from there. */
  taken: number[];
}

export function yens(
  graph: Csr,
  { source, target, k }: { source: number; target: number; k: number },
  context: KernelContext,
): Route[] {
  const search = new Dijkstra(graph);
  const isInRoot = new Uint8Array(graph.nodeCount);
  const first = search.route(source, target);
  const candidates: Candidate[] = first ? [{ ...first, fork: 0, taken: [] }] : [];
  const found: Route[] = [];

  for (let path; (path = candidates.shift());) {
    found.push(path);
    context.progress(found.length / k);
    if (found.length === k) break;
    const { nodes } = path;
    for (let fork = 0; fork < nodes.length - 1; fork++) {
      isInRoot[nodes[fork]] = 1;
      if (fork < path.fork) continue;
      const taken = [...(fork === path.fork ? path.taken : []), nodes[fork + 1]];
      const isClosed = (u: number, v: number): boolean =>
        isInRoot[v] === 1 || (u === nodes[fork] && taken.includes(v));
      const spur = search.route(nodes[fork], target, { isClosed });
      if (spur) keepBest(candidates, { ...join(path, fork, spur), fork, taken }, k - found.length);
    }
    for (const node of nodes) isInRoot[node] = 0;
  }
  return found;
}

function join({ nodes, costs }: Route, fork: number, spur: Route): Route {
  return {
    nodes: nodes.slice(0, fork).concat(spur.nodes),
    costs: costs.slice(0, fork).concat(spur.costs.map((cost) => costs[fork] + cost)),
  };
}

function keepBest(candidates: Candidate[], candidate: Candidate, most: number): void {
  const place = candidates.findLastIndex((other) => costOf(other) <= costOf(candidate)) + 1;
  candidates.splice(place, 0, candidate);
  if (candidates.length > most) candidates.pop();
}
