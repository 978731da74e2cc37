// Result: each node's community, numbered from 0 in order of first node.
// Method: nodes take turns, in a seeded order, to adopt the label with the most weight among their
// neighbours. A node keeps its label if that ties for most; other ties are drawn by lot. After two
// sweeps, only nodes with a neighbour that changed are looked at again. Direction is ignored.
// Encoding: a sweep deals blocks of nodes into rounds, and the blocks of a round run in parallel. A
// node sees its own block's choices at once and the others' when the round is over, so the number of
// threads makes no difference. Neighbours that swap labels are soon dealt into different rounds.
// Source: Raghavan, Albert and Kumara, "Near Linear Time Algorithm to Detect Community Structures in
// Large-Scale Networks" (2007).
import type { Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { Random } from '../random.js';
import { sharedInt32, sharedUint8 } from '../shared-arrays.js';
import { BLOCK_BITS, LabelVote } from '../structures/label-vote.js';
import type { Ballot } from '../structures/label-vote.js';
import { renumber, singletons } from '../structures/partition.js';
import type { Partition } from '../structures/partition.js';
import { undirected } from '../views/undirected.js';
import type { Convergence } from './power-iteration.js';

const BLOCK = 1 << BLOCK_BITS;
const ROUNDS = 16;

interface Election extends Ballot {
  /** The order of the blocks in this sweep, and of the nodes within any block. */
  blocks: Uint32Array;
  turns: Uint32Array;
  /** Its one element seeds this sweep's lots. */
  lot: Int32Array;
  isDue: Uint8Array;
  hasChanged: Uint8Array;
}

export function propagateLabels(
  graph: Graph,
  { maxIterations, seed }: { maxIterations: number; seed: number },
  context: KernelContext,
): Partition & Convergence {
  const { nodeCount } = graph;
  const random = new Random(seed);
  const election: Election = {
    graph: undirected(graph),
    labels: singletons(nodeCount),
    latest: singletons(nodeCount),
    blocks: singletons(Math.ceil(nodeCount / BLOCK)),
    turns: random.shuffle(singletons(BLOCK)),
    lot: sharedInt32(1),
    isDue: sharedUint8(nodeCount),
    hasChanged: sharedUint8(nodeCount),
  };
  const { blocks, isDue, hasChanged } = election;
  const choose = context.loop(CHOOSE, election);
  const publish = context.loop(PUBLISH, election);
  const wake = context.loop(WAKE, election);
  const blocksARound = Math.ceil(blocks.length / ROUNDS);

  let iterations = 0;
  let converged = false;
  while (!converged && iterations < maxIterations) {
    // Nearly every node changes in the first sweep, so it is not worth asking whose neighbour did.
    if (iterations < 2) isDue.fill(1);
    else wake(0, nodeCount);
    hasChanged.fill(0);
    random.shuffle(blocks);
    election.lot[0] = random.below(2 ** 31);
    let changes = 0;
    for (let first = 0; first < blocks.length; first += blocksARound) {
      const end = Math.min(first + blocksARound, blocks.length);
      const changed = choose(first, end, 1);
      if (changed > 0) publish(first, end, 16);
      changes += changed;
    }
    converged = changes === 0;
    context.progress(++iterations / maxIterations);
  }
  return { ...renumber(election.labels), iterations, converged };
}

const CHOOSE = defineTask('label-propagation.choose', (election: Election) => {
  const vote = new LabelVote(election);
  return (start, end) => {
    let changes = 0;
    for (let index = start; index < end; index++) {
      changes += chooseInBlock(election, vote, election.blocks[index] * BLOCK);
    }
    return changes;
  };
});

/** Returns the number of nodes that changed. */
function chooseInBlock(election: Election, vote: LabelVote, base: number): number {
  const { latest, turns, isDue, hasChanged } = election;
  const { nodeCount } = election.graph;
  const lot = election.lot[0];
  let changes = 0;
  for (let turn = 0; turn < BLOCK; turn++) {
    const u = base + turns[turn];
    if (u >= nodeCount || isDue[u] === 0) continue;
    isDue[u] = 0;
    const label = vote.winner(u, lot);
    if (label === latest[u]) continue;
    latest[u] = label;
    hasChanged[u] = 1;
    changes++;
  }
  return changes;
}

const PUBLISH = defineTask('label-propagation.publish', (election: Election) => (start, end) => {
  const { blocks, labels, latest } = election;
  for (let index = start; index < end; index++) {
    const base = blocks[index] * BLOCK;
    labels.set(latest.subarray(base, base + BLOCK), base);
  }
});

/** Threads may mark the same node, but all write the same value. */
const WAKE = defineTask('label-propagation.wake', (election: Election) => (start, end) => {
  const { labels, isDue, hasChanged } = election;
  const { offsets, targets } = election.graph;
  for (let u = start; u < end; u++) {
    if (hasChanged[u] === 0) continue;
    const label = labels[u];
    for (let edge = offsets[u], last = offsets[u + 1]; edge < last; edge++) {
      if (labels[targets[edge]] !== label) isDue[targets[edge]] = 1;
    }
  }
});
