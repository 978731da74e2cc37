import type { Outcome } from '../algorithm.js';
import { range } from './graphs.js';

export type Pair = [source: number, target: number, score: number];

export function pairsOf({ pairs }: Outcome): Pair[] {
  if (!pairs) throw new Error('The run gave no pairs.');
  return Array.from(pairs.sources, (u, index) => [u, pairs.targets[index], pairs.scores[index]]);
}

/** Scores every pair. A score of 0 or NaN means that the two are no match. */
export function bruteForce(
  nodeCount: number,
  score: (u: number, v: number) => number,
  topK: number,
  sources = range(nodeCount),
): Pair[] {
  return sources.flatMap((u) =>
    range(nodeCount)
      .map((v): Pair => [u, v, u === v ? 0 : score(u, v)])
      .filter((pair) => pair[2] > 0)
      .sort((a, b) => b[2] - a[2])
      .slice(0, topK),
  );
}
