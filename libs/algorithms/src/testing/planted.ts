import type { Feature, Vectors } from '../algorithm.js';
import { Random } from '../random.js';
import { sharedFloat32 } from '../shared-arrays.js';
import { range } from './graphs.js';
import type { Edge, TestGraph } from './graphs.js';

export interface PlantedOptions {
  nodeCount: number;
  edgeCount: number;
  communityCount: number;
  /** The share of edges that end at any node at all, rather than in their source's community. */
  mixing: number;
  seed: number;
}

export interface PlantedGraph extends TestGraph {
  /** Of each node. They are of equal size, and a node's number says nothing of its community. */
  communities: Uint32Array;
}

/** Has no self-loops, and now and then a parallel edge. Every edge weighs 1. */
export function plantedGraph(options: PlantedOptions): PlantedGraph {
  const { nodeCount, edgeCount, communityCount, mixing, seed } = options;
  const random = new Random(seed);
  const communities = random.shuffle(Uint32Array.from(range(nodeCount), (u) => u % communityCount));
  const members = range(communityCount).map((): number[] => []);
  communities.forEach((community, u) => members[community].push(u));

  const edges: Edge[] = [];
  while (edges.length < edgeCount) {
    const u = random.below(nodeCount);
    const own = members[communities[u]];
    const v = random.next() < mixing ? random.below(nodeCount) : own[random.below(own.length)];
    if (u !== v) edges.push([u, v, 1]);
  }
  return { nodeCount, edges, communities };
}

/** Each number is drawn evenly from -1 to 1. */
export function randomVectors(nodeCount: number, dimension: number, seed: number): Vectors {
  const random = new Random(seed, 1);
  const values = sharedFloat32(nodeCount * dimension);
  for (let index = 0; index < values.length; index++) values[index] = 2 * random.next() - 1;
  return { dimension, values };
}

export function vectorFeature(name: string, vectors: Vectors): Feature {
  return { name, kind: 'vector', ...vectors };
}

export function rowsOf({ dimension, values }: Vectors): number[][] {
  return range(values.length / dimension).map((u) => [
    ...values.subarray(u * dimension, (u + 1) * dimension),
  ]);
}

/** The share of nodes whose nearest other node, by cosine, is of their own community. */
export function nearestAgreement({ dimension, values }: Vectors, communities: Uint32Array): number {
  const dot = (u: number, v: number): number => {
    let sum = 0;
    for (let i = 0; i < dimension; i++)
      sum += values[u * dimension + i] * values[v * dimension + i];
    return sum;
  };
  const nodes = range(communities.length);
  const lengths = nodes.map((u) => Math.sqrt(dot(u, u)) || 1);
  const agreeing = nodes.filter((u) => {
    const cosines = nodes.map((v) => (u === v ? -Infinity : dot(u, v) / lengths[v]));
    return communities[cosines.indexOf(Math.max(...cosines))] === communities[u];
  });
  return agreeing.length / nodes.length;
}
