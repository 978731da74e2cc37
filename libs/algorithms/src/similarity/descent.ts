// An approximate search that runs until a sample shows it to be good enough. If it settles short of
// that, it starts again with wider pools, unless comparing all pairs would be as quick.
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { scramble } from '../random.js';
import { sharedUint32 } from '../shared-arrays.js';
import { bestLists, offer, scoreToBeat } from './best-lists.js';
import type { BestLists } from './best-lists.js';
import { NO_LIMIT } from './block-layout.js';
import { emptyPool, poolBytes } from './candidate-pool.js';
import type { Pool } from './candidate-pool.js';
import { descentRounds, guestsBytes, sampleSize } from './descent-round.js';
import { growTrees } from './pivot-trees.js';
import { recallProbe } from './recall-probe.js';
import type { Recall } from './recall-probe.js';
import { meanScore } from './scores.js';
import { gapLimit } from './space.js';
import type { Space } from './space.js';

export interface DescentOptions {
  topK: number;
  sampleRate: number;
  minRecall: number;
  seed: number;
}

export interface Descent {
  /** Missing if the recall stayed too low. */
  lists?: BestLists;
  recall: Recall;
}

const TREES = 4;
const MOST_WIDENING = 4;

/** A sample cannot show a higher recall than this. */
const MOST_PROVABLE_RECALL = 0.99;

function even(width: number): number {
  return 2 * Math.ceil(width / 2);
}

function firstWidth(topK: number): number {
  return even(Math.max(10, 1.2 * topK + 2));
}

/** Whether a descent should be quicker than the exact search, which takes count / 2 pairs a node. */
function isWorthIt(count: number, width: number, isSketched: boolean): boolean {
  const pairsANode = 4 * width * width;
  // Beside a sketch's quick gaps, the upkeep of the pools and their scattered reads weigh more.
  return (isSketched ? 3.5 : 1.25) * pairsANode < count / 2;
}

export function mayDescend(count: number, options: DescentOptions, isSketched: boolean): boolean {
  const { topK, minRecall } = options;
  // An exact answer is worth having for up to three times as long.
  const width = Math.sqrt(3) * firstWidth(topK);
  return minRecall <= MOST_PROVABLE_RECALL && isWorthIt(count, width, isSketched);
}

/** At the widest pools. */
export function descentBytes(count: number, options: DescentOptions, threads: number): number {
  const width = even(MOST_WIDENING * firstWidth(options.topK));
  const guests = guestsBytes(count, sampleSize(width, options.sampleRate));
  return poolBytes(count, width) + guests + count * (4 + 8 * Math.min(threads, TREES));
}

export function descend(space: Space, options: DescentOptions, context: KernelContext): Descent {
  const measure = recallProbe(space, options, context);
  const widest = even(MOST_WIDENING * firstWidth(options.topK));
  for (let width = firstWidth(options.topK); ;) {
    const descent = attempt(space, width, measure, options, context);
    if (descent.lists) return descent;
    context.release();
    // The misses fall about as fast as the width to the power of 1.5 grows.
    const excess = (1 - descent.recall.atLeast) / (1 - options.minRecall);
    const wanted = even(width * Math.max(1.5, excess ** (2 / 3)));
    // Pools narrower than that are a long shot, to be taken only if it costs little.
    const stake = Math.min(wanted, 2 * widest);
    if (width === widest || !isWorthIt(space.nodes.length, stake, !!space.sketch)) return descent;
    width = Math.min(wanted, widest);
  }
}

function attempt(
  space: Space,
  width: number,
  measure: (pool: Pool) => Recall,
  { topK, sampleRate, minRecall, seed }: DescentOptions,
  context: KernelContext,
): Descent {
  const pool = emptyPool(space.nodeCount, width);
  const order = sharedUint32(space.nodes.length);
  context.loop(growTrees, { space, pool, seed, order })(0, TREES, 1);
  const runRound = descentRounds({ space, pool, order }, sampleRate, context);
  let recall = measure(pool);
  for (let round = 0, lastGain = 0; recall.atLeast < minRecall; round++) {
    context.progress(recall.mean / 2);
    runRound(scramble(seed + round));
    const before = recall.mean;
    recall = measure(pool);
    const gain = recall.mean - before;
    // Gains grow at first and then fall by about half a round, so few more of this size are left.
    const isSettling = round > 1 && gain <= lastGain;
    if (isSettling && recall.atLeast + 3 * gain < minRecall) return { recall };
    lastGain = gain;
  }
  const lists = bestLists(space.nodeCount, topK);
  context.loop(scorePools, { space, pool, order, lists })(0, order.length);
  return { lists, recall };
}

interface Scoring {
  space: Space;
  pool: Pool;
  order: Uint32Array;
  lists: BestLists;
}

const scorePools = defineTask<Scoring>('descent-scores', ({ space, pool, order, lists }) => {
  const { width, keys } = pool;
  return (start, end) => {
    for (let index = start; index < end; index++) {
      const u = order[index];
      for (let at = 2 * u * width; at < 2 * (u + 1) * width; at += 2) {
        const gap = keys[at + 1];
        if (gap === NO_LIMIT || gap > gapLimit(space, scoreToBeat(lists, u))) break;
        offer(lists, u, keys[at] >> 1, meanScore(space.traits, u, keys[at] >> 1));
      }
    }
  };
});
