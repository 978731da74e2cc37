// Measures an approximate search while it runs, on a sample of nodes that are searched exactly.
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { Random } from '../random.js';
import { sharedUint32 } from '../shared-arrays.js';
import { bestLists, offer, scoreToBeat } from './best-lists.js';
import type { BestLists } from './best-lists.js';
import { BLOCK, GAP_ROW, NO_LIMIT } from './block-layout.js';
import { load } from './block.js';
import type { Pool } from './candidate-pool.js';
import { meanScore } from './scores.js';
import { gapLimit, openSpace } from './space.js';
import type { Space } from './space.js';

const PROBES = 384;
const PROBES_A_CHUNK = 48;
const STANDARD_ERRORS = 3;

export interface Recall {
  mean: number;
  /** The recall over all nodes is very likely above this. */
  atLeast: number;
}

interface Probing {
  space: Space;
  probes: Uint32Array;
  /** By place in `probes`. */
  truth: BestLists;
}

const searchProbes = defineTask<Probing>('recall-probe', ({ space, probes, truth }, thread) => {
  const { nodes, traits } = space;
  const block = openSpace(space, thread);
  const { rows, columns, rowLimits, gaps, hits } = block;
  return (start, end) => {
    const rowCount = load(rows, probes, start, end);
    rowLimits.fill(NO_LIMIT);
    block.columnLimits.fill(-1);
    for (let first = 0; first < nodes.length; first += BLOCK) {
      const hitCount = block.sift(rowCount, load(columns, nodes, first, nodes.length));
      for (let hit = 0; hit < hitCount; hit++) {
        const i = hits[hit] >> 8;
        const j = hits[hit] & 255;
        if (gaps[i * GAP_ROW + j] > rowLimits[i] || rows[i] === columns[j]) continue;
        offer(truth, start + i, columns[j], meanScore(traits, rows[i], columns[j]));
        rowLimits[i] = gapLimit(space, scoreToBeat(truth, start + i));
      }
    }
  };
});

/** Returns what measures a pool. A match that ties with the last true one counts as true. */
export function recallProbe(
  space: Space,
  { topK, seed }: { topK: number; seed: number },
  context: KernelContext,
): (pool: Pool) => Recall {
  const random = new Random(seed, -1);
  const probes = sharedUint32(PROBES);
  for (let at = 0; at < PROBES; at++) probes[at] = space.nodes[random.below(space.nodes.length)];
  const truth = bestLists(PROBES, topK, space.nodes.length);
  context.loop(searchProbes, { space, probes, truth })(0, PROBES, PROBES_A_CHUNK);

  function recallOf({ width, keys }: Pool, probe: number): number {
    const u = probes[probe];
    const best = truth.scores.subarray(probe * topK, (probe + 1) * topK);
    const wanted = best.filter((score) => score > 0);
    if (wanted.length === 0) return 1;
    const bar = wanted[wanted.length - 1];
    const limit = Math.min(NO_LIMIT - 1, gapLimit(space, bar));
    let found = 0;
    for (let at = 2 * u * width; at < 2 * (u + 1) * width && keys[at + 1] <= limit; at += 2) {
      if (meanScore(space.traits, u, keys[at] >> 1) >= bar) found++;
    }
    return Math.min(1, found / wanted.length);
  }

  return (pool) => {
    const recalls = Array.from(probes, (_, probe) => recallOf(pool, probe));
    const mean = recalls.reduce((sum, recall) => sum + recall) / PROBES;
    const squares = recalls.reduce((sum, recall) => sum + (recall - mean) ** 2, 0);
    // As if one more node had no true match at all, since a sample can miss a rare kind.
    return { mean, atLeast: mean - (STANDARD_ERRORS * Math.sqrt(squares + 1)) / PROBES };
  };
}
