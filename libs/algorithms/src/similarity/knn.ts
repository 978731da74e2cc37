import type { Csr } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { stage } from '../parallel/stage.js';
import type { BestLists } from './best-lists.js';
import { descend, mayDescend } from './descent.js';
import type { DescentOptions } from './descent.js';
import { searchExactly } from './exact-search.js';
import { bestBySharedItems } from './shared-items.js';
import { spaceOf } from './space.js';
import type { Population } from './traits.js';

export interface Neighbours {
  lists: BestLists;
  method: 'exact' | 'nn_descent';
  /** On a sample, for the descent. */
  recall: number;
}

/** Steps through an index of items that take about as long as one node's descent. */
const INDEX_STEPS_A_NODE = 30_000;

/** Chooses the quickest search that gives the recall. */
export function nearestNeighbours(
  population: Population,
  options: DescentOptions,
  context: KernelContext,
): Neighbours {
  const { nodeCount, nodes, traits } = population;
  const { topK } = options;
  const [trait] = traits;
  const index = traits.length === 1 && trait.kind === 'set' ? trait : undefined;
  const space = spaceOf(population, context);
  const isIndexQuick = index && indexSteps(index.sets) <= INDEX_STEPS_A_NODE * nodes.length;
  let done = 0;
  if (!isIndexQuick && mayDescend(nodes.length, options, !!space.sketch)) {
    const { lists, recall } = descend(space, options, context);
    if (lists) return { lists, method: 'nn_descent', recall: recall.mean };
    done = 0.5;
  }
  const rest = stage(context, done, 1);
  const lists = index
    ? bestBySharedItems(index.sets, nodeCount, { metric: index.metric, topK }, rest)
    : searchExactly(space, topK, rest);
  return { lists, method: 'exact', recall: 1 };
}

function indexSteps({ nodeCount, targets }: Csr): number {
  const holders = new Uint32Array(nodeCount);
  for (const item of targets) holders[item]++;
  return holders.reduce((sum, count) => sum + count * count, 0);
}
