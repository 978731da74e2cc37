import { Random } from '@graph-olap/algorithms';
import type { Graph } from '@graph-olap/algorithms';
import { EdgeSet, project } from '../algorithms/graphs.js';
import type { EdgeList } from '../algorithms/graphs.js';

export const COMMUNITY_SIZE = 100;
const EDGES_A_NODE = 10;

/** The share of edges that leave their community: enough that no embedding finds every member. */
export const MIXING = 0.6;

export interface Planted {
  /** Each linked pair once. */
  edges: EdgeList;
  /** Undirected. */
  graph: Graph;
  /** The nodes in a random order. Each run of COMMUNITY_SIZE is a community. */
  members: Uint32Array;
}

export function plant(nodeCount: number, mixing = MIXING): Planted {
  const random = new Random(4);
  const members = random.shuffle(new Uint32Array(nodeCount).map((_, u) => u));
  const set = new EdgeSet(nodeCount, EDGES_A_NODE * nodeCount);
  while (set.size < EDGES_A_NODE * nodeCount) {
    const place = random.below(nodeCount);
    const first = place - (place % COMMUNITY_SIZE);
    const other =
      random.next() < mixing
        ? random.below(nodeCount)
        : first + random.below(Math.min(COMMUNITY_SIZE, nodeCount - first));
    const [u, v] = [members[place], members[other]];
    if (u !== v) set.add(Math.min(u, v), Math.max(u, v));
  }
  const edges = set.toList();
  return { edges, graph: project(edges, 'undirected'), members };
}
