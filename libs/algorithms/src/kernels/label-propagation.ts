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

/** Nodes take their turns in fours, whose flags are tested as one word. */
const QUAD = 4;

interface Election extends Ballot {
  /** The order of the blocks in this sweep, and of the quads within any block. */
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
  const blockCount = Math.ceil(nodeCount / BLOCK);
  const random = new Random(seed);
  const election: Election = {
    graph: undirected(graph),
    labels: singletons(nodeCount),
    latest: singletons(nodeCount),
    blocks: singletons(blockCount),
    turns: random.shuffle(singletons(BLOCK / QUAD)),
    lot: sharedInt32(1),
    isDue: sharedUint8(blockCount * BLOCK),
    hasChanged: sharedUint8(blockCount * BLOCK),
  };
  const { blocks, isDue } = election;
  const choose = context.loop(CHOOSE, election);
  const publish = context.loop(PUBLISH, election);
  const wake = context.loop(WAKE, election);
  const blocksARound = Math.ceil(blockCount / ROUNDS);

  let iterations = 0;
  let converged = false;
  while (!converged && iterations < maxIterations) {
    // Nearly every node changes in the first sweep, so it is not worth asking whose neighbour did.
    if (iterations < 2) isDue.fill(1, 0, nodeCount);
    else wake(0, Math.ceil(nodeCount / QUAD));
    random.shuffle(blocks);
    election.lot[0] = random.below(2 ** 31);
    let changes = 0;
    for (let first = 0; first < blockCount; first += blocksARound) {
      const end = Math.min(first + blocksARound, blockCount);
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
  const isQuadDue = new Int32Array(isDue.buffer, base, turns.length);
  const lot = election.lot[0];
  let changes = 0;
  for (let turn = 0; turn < turns.length; turn++) {
    if (isQuadDue[turns[turn]] === 0) continue;
    const first = base + QUAD * turns[turn];
    for (let u = first; u < first + QUAD; u++) {
      if (isDue[u] === 0) continue;
      isDue[u] = 0;
      const label = vote.winner(u, lot);
      const isChange = +(label !== latest[u]);
      latest[u] = label;
      hasChanged[u] = isChange;
      changes += isChange;
    }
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
const WAKE = defineTask('label-propagation.wake', (election: Election) => {
  const hasQuadChanged = new Int32Array(election.hasChanged.buffer);
  return (start, end) => {
    for (let quad = start; quad < end; quad++) {
      if (hasQuadChanged[quad] === 0) continue;
      for (let u = QUAD * quad; u < QUAD * (quad + 1); u++) {
        if (election.hasChanged[u] === 1) wakeNeighbours(election, u);
      }
      hasQuadChanged[quad] = 0;
    }
  };
});

function wakeNeighbours({ graph, labels, isDue }: Election, u: number): void {
  const { offsets, targets } = graph;
  for (let edge = offsets[u], last = offsets[u + 1]; edge < last; edge++) {
    if (labels[targets[edge]] !== labels[u]) isDue[targets[edge]] = 1;
  }
}
