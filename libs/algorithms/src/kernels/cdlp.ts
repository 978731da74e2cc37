// Result: a community for each node, named by the place in key order of the node it spread from.
// Method: all nodes at once take the commonest label among their neighbours, the smallest on a
// tie. Edges count in both directions, so a neighbour linked both ways counts twice. So does a
// self-loop, which makes a node both an in-neighbour and an out-neighbour of itself.
// Encoding: `votes[label]` is a thread's tally for one node, and is all zeros between nodes.
// Source: Iosup and others, "LDBC Graphalytics" (2016).
import type { Csr, Graph } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { sharedUint32 } from '../shared-arrays.js';
import { transpose } from '../views/transpose.js';
import { iterate } from './power-iteration.js';
import type { Convergence } from './power-iteration.js';

interface Ballot {
  directions: Csr[];
  /** What a stored self-loop counts for: an undirected graph holds it once, for both its ends. */
  loopVotes: number;
  labels: Uint32Array;
  next: Uint32Array;
}

export function cdlp(
  graph: Graph,
  keyOrder: Uint32Array,
  maxIterations: number,
  context: KernelContext,
): Convergence & { labels: Uint32Array } {
  const { nodeCount } = graph;
  const [labels, next] = [sharedUint32(nodeCount), sharedUint32(nodeCount)];
  labels.set(keyOrder);
  const unweighted = { ...graph, weights: undefined };
  const directions = graph.isUndirected ? [unweighted] : [unweighted, transpose(unweighted)];
  const loopVotes = graph.isUndirected ? 2 : 1;
  const vote = context.loop(VOTE, { directions, loopVotes, labels, next });
  const convergence = iterate({ maxIterations, tolerance: 1 }, context, () => {
    const changed = vote(0, nodeCount);
    labels.set(next);
    return changed;
  });
  return { labels, ...convergence };
}

/** Counts the nodes whose label changes. */
const VOTE = defineTask('cdlp.vote', (ballot: Ballot) => {
  const votes = new Uint32Array(ballot.labels.length);
  return (start, end) => {
    let changed = 0;
    for (let u = start; u < end; u++) {
      ballot.next[u] = commonestLabel(ballot, u, votes);
      if (ballot.next[u] !== ballot.labels[u]) changed++;
    }
    return changed;
  };
});

function commonestLabel(ballot: Ballot, u: number, votes: Uint32Array): number {
  const { directions, loopVotes, labels } = ballot;
  let winner = labels[u];
  let most = 0;
  for (const { offsets, targets } of directions) {
    for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
      const v = targets[edge];
      const label = labels[v];
      votes[label] += v === u ? loopVotes : 1;
      const count = votes[label];
      if (count < most || (count === most && label > winner)) continue;
      winner = label;
      most = count;
    }
  }
  for (const { offsets, targets } of directions) {
    for (let edge = offsets[u], end = offsets[u + 1]; edge < end; edge++) {
      votes[labels[targets[edge]]] = 0;
    }
  }
  return winner;
}
