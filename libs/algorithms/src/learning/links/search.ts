// Scores pairs of nodes that no edge joins, and keeps the best. The candidates are all pairs, or
// those that short random walks meet.
import type { ScoredPairs } from '../../algorithm.js';
import type { Csr } from '../../csr.js';
import type { KernelContext } from '../../parallel/context.js';
import { defineTask } from '../../parallel/task.js';
import { invalid } from '../../parameters.js';
import { Random } from '../../random.js';
import { sharedUint32, sharedUint8 } from '../../shared-arrays.js';
import { logit } from '../classifier/probabilities.js';
import type { SharedClassifier } from '../classifier/probabilities.js';
import { allRows } from '../scaling.js';
import { bestPairs, byRank, entriesOf, offer } from './best-pairs.js';
import type { BestPairs, Entry } from './best-pairs.js';
import { has, isLinked, pairCount, sizeOf } from './label-pairs.js';
import type { LabelPair } from './label-pairs.js';
import { writePair } from './pair-features.js';
import type { Term } from './pair-features.js';

export interface SearchOptions {
  /** The nodes whose links are sought. Empty for all. */
  sources: number[];
  /** Null to try every pair. */
  walksPerNode: number | null;
  topN: number;
  threshold: number;
  seed: number;
}

export interface Scoring {
  /** Simple and undirected. */
  links: Csr;
  labelPairs: LabelPair[];
  terms: Term[];
  classifier: SharedClassifier;
}

interface Search extends Scoring, Omit<SearchOptions, 'sources'> {
  starts: Uint32Array;
  isStart: Uint8Array;
  heaps: BestPairs[];
}

/** Pairs times the numbers that each reads: a few minutes on one core. */
const MAX_EXHAUSTIVE_WORK = 1e11;
/** Two steps reach a friend's friend, and three the other side of a bipartite graph. */
const WALK_STEPS = 3;
const ROUNDS = 50;

const SEARCH = defineTask<Search>('link-search', (search, thread) => {
  const { links, terms, classifier, starts, isStart, threshold } = search;
  const row = new Float32Array(classifier.width);
  const metFrom = new Int32Array(search.walksPerNode === null ? 0 : links.nodeCount).fill(-1);
  let scored = 0;

  function score(u: number, v: number): void {
    const pair = search.labelPairs.find((one) => joins(one, u, v) || joins(one, v, u));
    if (!pair || u === v || isLinked(links, u, v)) return;
    writePair(terms, u, v, row, 0);
    // Probabilities near 1 round to the same number, so pairs are ranked by their logits.
    const odds = logit(classifier, 0, row, 0);
    scored++;
    if (threshold > 0 && probability(odds) < threshold) return;
    const isEitherWay = joins(pair, u, v) && joins(pair, v, u);
    const isForward = isEitherWay ? u < v || !isStart[v] : joins(pair, u, v);
    offer(search.heaps[thread], odds, isForward ? u : v, isForward ? v : u);
  }

  return (first, end) => {
    scored = 0;
    for (const u of starts.subarray(first, end)) {
      if (search.walksPerNode === null) visitAll(search, u, score);
      else visitNearby(search, u, metFrom, score);
    }
    return scored;
  };
});

type Visit = (u: number, v: number) => void;

function joins({ source, target }: LabelPair, u: number, v: number): boolean {
  return has(source, u) && has(target, v);
}

function partnersOf(labelPairs: LabelPair[], u: number): LabelPair['source'][] {
  return labelPairs.flatMap(({ source, target }) => {
    if (has(source, u)) return [target];
    return has(target, u) ? [source] : [];
  });
}

function visitAll({ labelPairs, isStart }: Search, u: number, visit: Visit): void {
  for (const { start, end } of partnersOf(labelPairs, u)) {
    for (let v = start; v < end; v++) if (v > u || !isStart[v]) visit(u, v);
  }
}

function visitNearby(search: Search, u: number, metFrom: Int32Array, visit: Visit): void {
  const { offsets, targets } = search.links;
  if (offsets[u] === offsets[u + 1]) return;
  const random = new Random(search.seed, u);
  for (let walk = 0; walk < (search.walksPerNode ?? 0); walk++) {
    for (let step = 0, v = u; step < WALK_STEPS; step++) {
      v = targets[offsets[v] + random.below(offsets[v + 1] - offsets[v])];
      if (step > 0 && metFrom[v] !== u) visit(u, v);
      metFrom[v] = u;
    }
  }
}

function probability(odds: number): number {
  return 1 / (1 + Math.exp(-odds));
}

/** Refuses a search of all pairs that would take too long. `width` is what a pair reads. */
export function requireFeasible(
  labelPairs: LabelPair[],
  width: number,
  { sources, walksPerNode }: SearchOptions,
): void {
  if (walksPerNode !== null) return;
  const counts =
    sources.length > 0
      ? sources.flatMap((u) => partnersOf(labelPairs, u).map(sizeOf))
      : labelPairs.map(pairCount);
  const count = counts.reduce((sum, some) => sum + some, 0);
  const pairOverhead = 32;
  const limit = Math.floor(MAX_EXHAUSTIVE_WORK / (width + pairOverhead));
  if (count <= limit) return;
  throw invalid(
    'walks_per_node',
    `is needed, since there are ${count} pairs and this model may score up to ${limit}. ` +
      'Set it to 100 or so to score only pairs near each other, or name some source_ids',
  );
}

export function searchLinks(
  scoring: Scoring,
  { sources, ...options }: SearchOptions,
  context: KernelContext,
): { pairs: ScoredPairs; scored: number; hasMore: boolean } {
  const { nodeCount } = scoring.links;
  const chosen = sources.length > 0 ? [...new Set(sources)] : allRows(nodeCount);
  const [starts, isStart] = [sharedUint32(chosen.length), sharedUint8(nodeCount)];
  starts.set(chosen);
  for (const u of starts) isStart[u] = 1;
  const heaps = Array.from({ length: context.threads }, () => bestPairs(heapSize(options)));
  const loop = context.loop(SEARCH, { ...scoring, ...options, starts, isStart, heaps });

  let scored = 0;
  const roundSize = Math.max(Math.ceil(starts.length / ROUNDS), 64);
  for (let first = 0; first < starts.length; first += roundSize) {
    const end = Math.min(first + roundSize, starts.length);
    scored += loop(first, end, 1);
    context.progress(end / starts.length);
  }
  const ranked = heaps.flatMap(entriesOf).sort(byRank);
  const distinct = ranked.filter((one, place) => place === 0 || byRank(ranked[place - 1], one));
  const pairs = toPairs(distinct.slice(0, options.topN));
  return { pairs, scored, hasMore: distinct.length > options.topN };
}

/** One more than is wanted shows whether any is left out. Walks may meet a pair from both ends. */
export function heapSize(options: Pick<SearchOptions, 'topN' | 'walksPerNode'>): number {
  return (options.topN + 1) * (options.walksPerNode === null ? 1 : 2);
}

function toPairs(ranked: Entry[]): ScoredPairs {
  const entries = ranked.toSorted((a, b) => a[1] - b[1]);
  return {
    sources: Uint32Array.from(entries, ([, source]) => source),
    targets: Uint32Array.from(entries, ([, , target]) => target),
    scores: Float64Array.from(entries, ([odds]) => probability(odds)),
  };
}
