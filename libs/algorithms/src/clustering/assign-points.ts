// Gives each point its nearest centre. Hamerly's bound (2010) skips the points that cannot
// have changed, the sketch settles nearly all others, and the close calls are left to doubles.
import { defineTask } from '../parallel/task.js';
import { BLOCK, GAP_ROW, NO_LIMIT } from '../similarity/block-layout.js';
import { SketchBlock } from '../similarity/sketch-block.js';
import { squaredDistanceTo, trustedGap } from '../similarity/sketch.js';
import type { Points } from './points.js';

export interface Assignment {
  points: Points;
  centres: Float64Array;
  labels: Uint32Array;
  /** Every other centre is at least this much farther than the point's own, in sketch units. */
  margins: Float64Array;
  /** What the centres' last moves can have cost the margin of each one's points. */
  erosions: Float64Array;
  /** While its one item is 1, a close call between distant centres is left to the sketch. */
  isRough: Uint8Array;
}

export const assignPoints = defineTask<Assignment>('kmeans-assign', (assignment, thread) => {
  const { points, centres, labels, margins, erosions, isRough } = assignment;
  const { count, vectors, sketch } = points;
  const k = erosions.length;
  const block = new SketchBlock(sketch, thread);
  const { rows, columns, gaps, least, second, nearest } = block;

  /** Only the last block of centres still has its gaps, to rule some out by. */
  function nearestExactly(j: number): number {
    const limit = (Math.sqrt(least[j]) + 2 * sketch.slack) ** 2;
    const firstKnown = BLOCK * Math.floor((k - 1) / BLOCK);
    let best = Infinity;
    let found = 0;
    for (let centre = 0; centre < k; centre++) {
      if (centre >= firstKnown && gaps[(centre - firstKnown) * GAP_ROW + j] > limit) continue;
      const square = squaredDistanceTo(vectors, columns[j], centres, centre * vectors.dimension);
      if (square >= best) continue;
      best = square;
      found = centre;
    }
    return found;
  }

  function assignColumns(columnCount: number): void {
    least.fill(NO_LIMIT);
    second.fill(NO_LIMIT);
    for (let first = 0; first < k; first += BLOCK) {
      const size = Math.min(BLOCK, k - first);
      for (let i = 0; i < size; i++) rows[i] = count + first + i;
      block.rank(size, columnCount, first);
    }
    const trusted = isRough[0] ? trustedGap(sketch) : Infinity;
    for (let j = 0; j < columnCount; j++) {
      const margin = Math.sqrt(second[j]) - Math.sqrt(least[j]) - 2 * sketch.slack;
      margins[columns[j]] = margin;
      labels[columns[j]] = margin > 0 || least[j] > trusted ? nearest[j] : nearestExactly(j);
    }
  }

  return (start, end) => {
    let waiting = 0;
    for (let u = start; u < end; u++) {
      margins[u] -= erosions[labels[u]];
      if (margins[u] > 0) continue;
      columns[waiting++] = u;
      if (waiting < BLOCK) continue;
      assignColumns(waiting);
      waiting = 0;
    }
    if (waiting > 0) assignColumns(waiting);
  };
});
