// Result: node2vec's walks. After a step from t, the weight of an edge to x is divided by the
// return factor if x is t, left alone if t has an edge to x, and else divided by the in-out factor.
// Method: draws an edge by weight, and keeps it with a chance in proportion to that bias. After many
// rejections it weighs the whole row, which gives the same chances.
// Source: Grover and Leskovec, "node2vec" (2016); Yang et al., "KnightKing" (2019).
import { hasEdge } from '../csr.js';
import type { Csr } from '../csr.js';
import { firstAbove } from '../kernels/random-walk.js';
import type { Random } from '../random.js';

export interface WalkRules {
  graph: Csr;
  /** The running sums of each row's weights, if it has any. */
  reach?: Float64Array;
  /** In nodes, the start included. */
  walkLength: number;
  returnFactor: number;
  inOutFactor: number;
}

const MOST_DRAWS = 32;

/** Writes a walk from `walk[0]`, and returns its length. It ends early where there is no way on. */
export function biasedWalk(rules: WalkRules, walk: Uint32Array, random: Random): number {
  const { graph, reach, walkLength } = rules;
  const isBiased = rules.returnFactor !== 1 || rules.inOutFactor !== 1;
  let length = 1;
  for (; length < walkLength; length++) {
    const u = walk[length - 1];
    const last = graph.offsets[u + 1] - 1;
    if (last < graph.offsets[u] || reach?.[last] === 0) break;
    walk[length] =
      isBiased && length > 1
        ? biasedStep(rules, walk[length - 2], u, random)
        : plainStep(rules, u, random);
  }
  return length;
}

function plainStep({ graph, reach }: WalkRules, u: number, random: Random): number {
  const first = graph.offsets[u];
  const last = graph.offsets[u + 1] - 1;
  const edge = reach
    ? firstAbove(reach, first, last, random.next() * reach[last])
    : first + random.below(last - first + 1);
  return graph.targets[edge];
}

function biasedStep(rules: WalkRules, previous: number, u: number, random: Random): number {
  const greatestBias = 1 / Math.min(1, rules.returnFactor, rules.inOutFactor);
  for (let draw = 0; draw < MOST_DRAWS; draw++) {
    const next = plainStep(rules, u, random);
    if (random.next() * greatestBias < biasOf(rules, previous, next)) return next;
  }

  const { offsets, targets, weights } = rules.graph;
  let chosen = targets[offsets[u]];
  let sum = 0;
  for (let edge = offsets[u]; edge < offsets[u + 1]; edge++) {
    const bias = biasOf(rules, previous, targets[edge]) / greatestBias;
    const weight = (weights ? weights[edge] : 1) * bias;
    sum += weight;
    if (random.next() * sum < weight) chosen = targets[edge];
  }
  return chosen;
}

function biasOf(rules: WalkRules, previous: number, next: number): number {
  if (next === previous) return 1 / rules.returnFactor;
  return rules.inOutFactor === 1 || hasEdge(rules.graph, previous, next)
    ? 1
    : 1 / rules.inOutFactor;
}
