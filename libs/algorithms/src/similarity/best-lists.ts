import type { ScoredPairs } from '../algorithm.js';
import { sharedFloat64, sharedUint32 } from '../shared-arrays.js';

/** Each node's best matches so far, from `u * width` on: by score, and then by lower number. */
export interface BestLists {
  width: number;
  counts: Uint32Array;
  targets: Uint32Array;
  scores: Float64Array;
}

function widthOf(nodeCount: number, topK: number): number {
  return Math.max(1, Math.min(topK, nodeCount - 1));
}

/** @param among The number of nodes that the matches come from. */
export function bestLists(nodeCount: number, topK: number, among = nodeCount): BestLists {
  const width = widthOf(among, topK);
  return {
    width,
    counts: sharedUint32(nodeCount),
    targets: sharedUint32(nodeCount * width),
    scores: sharedFloat64(nodeCount * width),
  };
}

/** Includes the pairs made from them. */
export function bestListsBytes(nodeCount: number, topK: number): number {
  return nodeCount * (4 + 16 * widthOf(nodeCount, topK));
}

/** The score that a match must at least equal to enter u's list. */
export function scoreToBeat({ width, counts, scores }: BestLists, u: number): number {
  return counts[u] < width ? 0 : scores[u * width + width - 1];
}

/** The list comes out the same in whatever order matches are offered. Offer each at most once. */
export function offer(lists: BestLists, u: number, v: number, score: number): void {
  const { width, counts, targets, scores } = lists;
  const first = u * width;
  const end = first + width;
  let place = first + counts[u];
  for (; place > first; place--) {
    const ahead = scores[place - 1];
    if (ahead > score || (ahead === score && targets[place - 1] < v)) break;
    if (place === end) continue;
    scores[place] = ahead;
    targets[place] = targets[place - 1];
  }
  if (place === end) return;
  scores[place] = score;
  targets[place] = v;
  if (counts[u] < width) counts[u]++;
}

/** The matches that score above 0 and at least the cutoff. It packs them in the lists' own arrays. */
export function intoPairs(lists: BestLists, cutoff: number): ScoredPairs {
  const { width, counts, targets, scores } = lists;
  const sources = sharedUint32(targets.length);
  let kept = 0;
  for (let u = 0; u < counts.length; u++) {
    for (let place = u * width, end = place + counts[u]; place < end; place++) {
      if (scores[place] === 0 || scores[place] < cutoff) break;
      sources[kept] = u;
      targets[kept] = targets[place];
      scores[kept++] = scores[place];
    }
  }
  return {
    sources: sources.subarray(0, kept),
    targets: targets.subarray(0, kept),
    scores: scores.subarray(0, kept),
  };
}
