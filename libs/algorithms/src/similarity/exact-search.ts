// Every node's best matches, by looking at each pair once. The nodes are cut into groups, and in
// round r the groups a and b meet if a + b = r modulo their number. No group is in two meetings
// of a round, so threads need no locks.
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { sharedInt32 } from '../shared-arrays.js';
import { bestLists, offer, scoreToBeat } from './best-lists.js';
import type { BestLists } from './best-lists.js';
import { BLOCK, GAP_ROW, NO_LIMIT } from './block-layout.js';
import { load } from './block.js';
import { meanScore } from './scores.js';
import { gapLimit, openSpace } from './space.js';
import type { Space } from './space.js';

interface Search {
  space: Space;
  lists: BestLists;
  /** By place in `space.nodes`: the greatest gap that could still enter the node's list. */
  limits: Int32Array;
  groupSize: number;
  groupCount: number;
}

const meetGroups = defineTask<Search>('exact-search', (search, thread) => {
  const { space, lists, limits, groupSize, groupCount } = search;
  const { nodes, traits } = space;
  const block = openSpace(space, thread);
  const { rows, columns, gaps, hits } = block;

  function consider(place: number, other: number, score: number): void {
    if (score < scoreToBeat(lists, nodes[place])) return;
    offer(lists, nodes[place], nodes[other], score);
    limits[place] = gapLimit(space, scoreToBeat(lists, nodes[place]));
  }

  function meetBlocks(firstRow: number, firstColumn: number): void {
    const rowCount = load(rows, nodes, firstRow, nodes.length);
    const columnCount = load(columns, nodes, firstColumn, nodes.length);
    load(block.rowLimits, limits, firstRow, nodes.length);
    load(block.columnLimits, limits, firstColumn, nodes.length);
    const hitCount = block.sift(rowCount, columnCount, firstRow === firstColumn);
    for (let hit = 0; hit < hitCount; hit++) {
      const i = hits[hit] >> 8;
      const j = hits[hit] & 255;
      // Earlier hits may have lowered the limits.
      if (gaps[i * GAP_ROW + j] > Math.max(limits[firstRow + i], limits[firstColumn + j])) continue;
      const score = meanScore(traits, rows[i], columns[j]);
      consider(firstRow + i, firstColumn + j, score);
      consider(firstColumn + j, firstRow + i, score);
    }
  }

  const endOf = (group: number): number => Math.min(nodes.length, (group + 1) * groupSize);
  return (start, end) => {
    for (let meeting = start; meeting < end; meeting++) {
      const a = meeting % groupCount;
      const b = (Math.floor(meeting / groupCount) + groupCount - a) % groupCount;
      for (let row = a * groupSize; row < endOf(a); row += BLOCK) {
        for (let column = Math.max(row, b * groupSize); column < endOf(b); column += BLOCK) {
          meetBlocks(row, column);
        }
      }
    }
  };
});

export function searchExactly(space: Space, topK: number, context: KernelContext): BestLists {
  const count = space.nodes.length;
  const lists = bestLists(space.nodeCount, topK);
  const limits = sharedInt32(count).fill(NO_LIMIT);
  // Two groups should fit in a core's cache, and there should be enough for every thread.
  const groupSize = BLOCK * Math.min(8, 1 + Math.floor(count / (64 * BLOCK)));
  const groupCount = Math.ceil(count / groupSize);
  const meet = context.loop(meetGroups, { space, lists, limits, groupSize, groupCount });
  for (let round = 0; round < groupCount; round++) {
    meet(round * groupCount, (round + 1) * groupCount, 1);
    context.progress((round + 1) / groupCount);
  }
  return lists;
}
