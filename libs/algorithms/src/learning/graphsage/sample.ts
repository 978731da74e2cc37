import type { Csr } from '../../csr.js';
import type { Random } from '../../random.js';

/** The nodes whose output one layer computes, as rows of that layer's input. */
export type Level = { own: number; neighbours: Uint32Array }[];

/**
 * A level for each layer, first to last. The first level's rows are node numbers, and the last
 * level has `nodes`, in order. `sampleSizes` counts outwards from them.
 */
export function sampleLevels(
  graph: Csr,
  nodes: number[],
  sampleSizes: number[],
  random: Random,
): Level[] {
  const levels: Level[] = [];
  let wanted = nodes;
  sampleSizes.forEach((size, hop) => {
    const rows = new Map<number, number>();
    const rowOf = (node: number): number => {
      if (hop === sampleSizes.length - 1) return node;
      if (!rows.has(node)) rows.set(node, rows.size);
      return rows.get(node) as number;
    };
    const level = wanted.map((node) => ({
      own: rowOf(node),
      neighbours: sampleNeighbours(graph, node, size, random).map(rowOf),
    }));
    levels.unshift(level);
    wanted = [...rows.keys()];
  });
  return levels;
}

export function neighboursOf({ offsets, targets }: Csr, node: number): Uint32Array {
  return targets.subarray(offsets[node], offsets[node + 1]);
}

function sampleNeighbours(graph: Csr, node: number, size: number, random: Random): Uint32Array {
  const all = neighboursOf(graph, node);
  if (all.length <= size) return all;
  return new Uint32Array(size).map(() => all[random.below(all.length)]);
}

/** Where a walk of 1 to `depth` steps ends. It stops early at a node without edges. */
export function walkFrom(graph: Csr, start: number, depth: number, random: Random): number {
  let node = start;
  for (let steps = 1 + random.below(depth); steps > 0; steps--) {
    const next = neighboursOf(graph, node);
    if (next.length > 0) node = next[random.below(next.length)];
  }
  return node;
}
