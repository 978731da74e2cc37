// Result: each node's community, numbered from 0 in order of first node.
// Method: nodes take turns, in a seeded order, to adopt the label with the most weight among their
// neighbours. A node keeps its label if that ties for most; other ties are drawn by lot. Only nodes
// with a neighbour that changed are looked at again. Direction is ignored.
// Source: Raghavan, Albert and Kumara, "Near Linear Time Algorithm to Detect Community Structures in
// Large-Scale Networks" (2007).
import type { Csr, Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { Random } from '../random.js';
import { LabelTally } from '../structures/label-tally.js';
import { renumber, singletons } from '../structures/partition.js';
import type { Partition } from '../structures/partition.js';
import { sweepUntilSettled } from '../structures/sweep.js';
import type { Settling } from '../structures/sweep.js';
import { undirected } from '../views/undirected.js';

export function propagateLabels(
  graph: Graph,
  { maxIterations, seed }: { maxIterations: number; seed: number },
  context: KernelContext,
): Partition & Settling {
  const both: Csr = undirected(graph);
  const random = new Random(seed);
  const labels = singletons(graph.nodeCount);
  const tally = new LabelTally(graph.nodeCount);
  const settling = sweepUntilSettled(both, labels, {
    maxIterations,
    random,
    choose: (u) => heaviestLabel(tally, both, labels, u, random),
    onSweep: (sweeps) => context.progress(sweeps / maxIterations),
  });
  return { ...renumber(labels), ...settling };
}

function heaviestLabel(
  tally: LabelTally,
  graph: Csr,
  labelOf: Uint32Array,
  u: number,
  random: Random,
): number {
  tally.addNeighbours(graph, labelOf, u);
  const { labels, weightOf, size } = tally;
  const own = weightOf[labelOf[u]];
  let most = own;
  let ties = 0;
  // Clears the tally as it goes, and gathers the labels that tie at the front of its list.
  for (let index = 0; index < size; index++) {
    const label = labels[index];
    const weight = weightOf[label];
    weightOf[label] = 0;
    if (weight < most) continue;
    if (weight > most) ties = 0;
    most = weight;
    labels[ties++] = label;
  }
  tally.size = 0;
  return most === own ? labelOf[u] : labels[random.below(ties)];
}
