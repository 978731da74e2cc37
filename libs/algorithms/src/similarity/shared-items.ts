// Each node's most similar others, by the items that their sets share. Exact: an index from each
// item to its holders leads to every pair with a score above 0, and to no other. The time grows
// with the sum, over the items, of the square of their number of holders.
import { ValidationError } from '@graph-olap/domain';
import type { Csr } from '../csr.js';
import type { KernelContext } from '../parallel/context.js';
import { inSteps } from '../parallel/in-steps.js';
import { defineTask } from '../parallel/task.js';
import { sharedFloat64 } from '../shared-arrays.js';
import { transpose } from '../views/transpose.js';
import { bestLists, offer, scoreToBeat } from './best-lists.js';
import type { BestLists } from './best-lists.js';

export const SET_METRICS = ['jaccard', 'overlap', 'cosine'] as const;
export type SetMetric = (typeof SET_METRICS)[number];

/** For the cosine, `shared` is a sum of products and the sizes are sums of squares. */
export function setScore(metric: SetMetric, shared: number, size: number, other: number): number {
  if (shared === 0) return 0;
  if (metric === 'jaccard') return Math.min(1, shared / (size + other - shared));
  if (metric === 'overlap') return Math.min(1, shared / Math.min(size, other));
  return Math.min(1, shared / Math.sqrt(size * other));
}

interface Search {
  sets: Csr;
  holders: Csr;
  sizes: Float64Array;
  metric: SetMetric;
  lists: BestLists;
}

const matchSets = defineTask<Search>('shared-items', ({ sets, holders, sizes, metric, lists }) => {
  const shared = new Float64Array(sizes.length);
  const met = new Uint32Array(sizes.length);
  const { offsets, targets, weights } = holders;
  const isCosine = metric === 'cosine';

  function meetOthers(u: number): number {
    let count = 0;
    for (let entry = sets.offsets[u]; entry < sets.offsets[u + 1]; entry++) {
      const item = sets.targets[entry];
      const own = sets.weights ? sets.weights[entry] : 1;
      for (let place = offsets[item], end = offsets[item + 1]; place < end; place++) {
        const v = targets[place];
        let part = 1;
        if (weights) part = isCosine ? own * weights[place] : Math.min(own, weights[place]);
        if (shared[v] === 0 && part > 0) met[count++] = v;
        shared[v] += part;
      }
    }
    return count;
  }

  return (start, end) => {
    for (let u = start; u < end; u++) {
      let bar = 0;
      for (let index = 0, count = meetOthers(u); index < count; index++) {
        const v = met[index];
        const score = setScore(metric, shared[v], sizes[u], sizes[v]);
        shared[v] = 0;
        if (score < bar || v === u) continue;
        offer(lists, u, v, score);
        bar = scoreToBeat(lists, u);
      }
    }
  };
});

/** @param sets Rows without repeats. Its `nodeCount` covers both the rows and the items. */
export function bestBySharedItems(
  sets: Csr,
  rowCount: number,
  { metric, topK }: { metric: SetMetric; topK: number },
  context: KernelContext,
): BestLists {
  const sizes = sizesOf(sets, rowCount, metric);
  const holders = transpose({ ...sets, isUndirected: false });
  const lists = bestLists(rowCount, topK);
  inSteps(context.loop(matchSets, { sets, holders, sizes, metric, lists }), rowCount, 64, context);
  return lists;
}

/** Within these, no product of sums of squares overflows or vanishes. */
const [MIN_WEIGHT, MAX_WEIGHT] = [1e-70, 1e70];

function sizesOf({ offsets, weights }: Csr, rowCount: number, metric: SetMetric): Float64Array {
  const sizes = sharedFloat64(rowCount);
  for (let u = 0; u < rowCount; u++) {
    for (let entry = offsets[u]; entry < offsets[u + 1]; entry++) {
      const weight = weights ? weights[entry] : 1;
      if (weight > MAX_WEIGHT || (weight > 0 && weight < MIN_WEIGHT)) {
        throw new ValidationError(
          `a weight of ${weight} is outside ${MIN_WEIGHT} to ${MAX_WEIGHT}. Scale the weights.`,
          { field: 'weight_property' },
        );
      }
      sizes[u] += metric === 'cosine' ? weight * weight : weight;
    }
  }
  return sizes;
}
