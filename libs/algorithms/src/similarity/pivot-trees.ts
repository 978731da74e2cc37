// Fills a pool from random projection trees. A part is split by which of two random members each
// node is nearer to, which suits any metric, and the nodes of a leaf are introduced to each other.
import { defineTask } from '../parallel/task.js';
import { Random } from '../random.js';
import { BLOCK, GAP_ROW } from './block-layout.js';
import { load } from './block.js';
import { Introducer } from './candidate-pool.js';
import type { Pool } from './candidate-pool.js';
import { openSpace } from './space.js';
import type { Space } from './space.js';

interface Forest {
  space: Space;
  pool: Pool;
  seed: number;
  /** Receives the nodes as tree 0 has them, with like ones close together. */
  order: Uint32Array;
}

/** Its items are trees. */
export const growTrees = defineTask<Forest>('pivot-trees', (forest, thread) => {
  const { space, pool, seed, order } = forest;
  const block = openSpace(space, thread);
  const { rows, columns, gaps } = block;
  const introducer = new Introducer(pool, block);
  const leafSize = Math.max(BLOCK, 3 * pool.width);
  const nodes = new Uint32Array(space.nodes.length);
  const aside = new Uint32Array(nodes.length);

  /** Keeps each side ascending, so that memory is read forwards. Returns where the second starts. */
  function split(start: number, end: number, random: Random): number {
    const pivot = random.below(end - start);
    rows[0] = nodes[start + pivot];
    rows[1] = nodes[start + ((pivot + 1 + random.below(end - start - 1)) % (end - start))];
    let middle = start;
    let asideCount = 0;
    for (let first = start; first < end; first += BLOCK) {
      const count = load(columns, nodes, first, end);
      block.compare(2, count);
      for (let j = 0; j < count; j++) {
        const lean = gaps[j] - gaps[GAP_ROW + j] || random.below(2) * 2 - 1;
        // Written to both sides and kept by one: a branch here would be wrong half the time.
        nodes[middle] = aside[asideCount] = columns[j];
        middle += lean >>> 31;
        asideCount += 1 - (lean >>> 31);
      }
    }
    nodes.set(aside.subarray(0, asideCount), middle);
    return middle === start || middle === end ? (start + end) >>> 1 : middle;
  }

  function grow(tree: number): void {
    const random = new Random(seed, tree);
    nodes.set(space.nodes);
    const ends = [nodes.length];
    let start = 0;
    while (ends.length > 0) {
      const end = ends[ends.length - 1];
      if (end - start > leafSize) {
        ends.push(split(start, end, random));
      } else {
        introducer.introduce(nodes, start, end, end);
        start = end;
        ends.pop();
      }
    }
    if (tree === 0) order.set(nodes);
  }

  return (start, end) => {
    for (let tree = start; tree < end; tree++) grow(tree);
  };
});
