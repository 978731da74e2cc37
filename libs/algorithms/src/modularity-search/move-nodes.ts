import type { Random } from '../random.js';
import { LabelTally } from '../structures/label-tally.js';
import { sweepUntilSettled } from '../structures/sweep.js';
import type { Network } from './hierarchy.js';

export interface MoveOptions {
  /** The resolution over the total volume: what two units of volume pay to share a community. */
  penalty: number;
  maxIterations: number;
  random: Random;
}

interface Moving {
  network: Network;
  communities: Uint32Array;
  /** The volume of each community. */
  totals: Float64Array;
  tally: LabelTally;
  penalty: number;
}

/** Moves each node in turn to the neighbouring community that raises modularity most. */
export function moveNodes(network: Network, communities: Uint32Array, options: MoveOptions): void {
  const { nodeCount, volumes } = network;
  const { penalty, maxIterations, random } = options;
  const totals = new Float64Array(nodeCount);
  for (let u = 0; u < nodeCount; u++) totals[communities[u]] += volumes[u];
  const moving = { network, communities, totals, tally: new LabelTally(nodeCount), penalty };
  sweepUntilSettled(network, communities, {
    maxIterations,
    random,
    choose: (u) => joinBest(moving, u),
  });
}

function joinBest({ network, communities, totals, tally, penalty }: Moving, u: number): number {
  const own = communities[u];
  const volume = network.volumes[u];
  totals[own] -= volume;
  tally.addNeighbours(network, communities, u);
  const best = tally.takeBest(own, totals, penalty * volume);
  totals[best] += volume;
  return best;
}
