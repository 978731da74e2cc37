import { Random } from '../random.js';
import type { Partition } from '../structures/partition.js';
import type { Hierarchy } from './hierarchy.js';
import type { MoveOptions } from './move-nodes.js';

export interface SearchOptions {
  resolution: number;
  /** The most times that nodes are moved and then merged. */
  maxPhases: number;
  /** The most sweeps over the nodes in each phase. */
  maxIterations: number;
  seed: number;
}

export interface Communities extends Partition {
  modularity: number;
  phases: number;
}

export function moveOptionsOf(
  { totalVolume }: Hierarchy,
  options: SearchOptions,
  tolerance: number,
): MoveOptions {
  return {
    penalty: totalVolume === 0 ? 0 : options.resolution / totalVolume,
    totalVolume,
    maxIterations: options.maxIterations,
    tolerance,
    random: new Random(options.seed),
  };
}

/** Each node of the hierarchy's top level as one community. */
export function topLevel(hierarchy: Hierarchy, resolution: number, phases: number): Communities {
  const modularity = hierarchy.modularity(resolution);
  return { ...hierarchy.partition(), modularity, phases };
}
