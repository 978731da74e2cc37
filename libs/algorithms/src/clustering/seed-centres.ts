// Greedy k-means++ (Arthur and Vassilvitskii, 2007): for each next centre, a few points are drawn
// in proportion to their squared distance from the centres so far, and the one that leaves the
// least inertia is kept.
import type { KernelContext } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import type { Random } from '../random.js';
import { sharedFloat64, sharedInt32 } from '../shared-arrays.js';
import { BLOCK, GAP_ROW } from '../similarity/block-layout.js';
import { SketchBlock } from '../similarity/sketch-block.js';
import { squaredDistanceTo, trustedGap } from '../similarity/sketch.js';
import type { Points } from './points.js';

interface Seeding {
  points: Points;
  trials: Int32Array;
  /** Each point's squared distance from its nearest centre, in the sketch's units. */
  nearest: Float64Array;
  /** What that would be with each trial for a centre, a trial after another. */
  tried: Float64Array;
  /** The sums of `tried`, by trial and block of points. */
  sums: Float64Array;
}

function trialCount(k: number): number {
  return 2 + Math.floor(Math.log(k));
}

export function seedingBytes(count: number, k: number): number {
  return 8 * count * (1 + trialCount(k));
}

const tryCentres = defineTask<Seeding>('kmeans-seed', (seeding, thread) => {
  const { points, trials, nearest, tried, sums } = seeding;
  const { count, vectors, sketch } = points;
  const block = new SketchBlock(sketch, thread);
  const { rows, columns, gaps } = block;
  const trusted = trustedGap(sketch);

  function tryOne(trial: number, first: number, size: number): number {
    const centreStart = trials[trial] * vectors.dimension;
    let sum = 0;
    for (let j = 0; j < size; j++) {
      let square = gaps[trial * GAP_ROW + j];
      if (square < trusted) {
        square =
          sketch.scale ** 2 * squaredDistanceTo(vectors, first + j, vectors.values, centreStart);
      }
      square = Math.min(square, nearest[first + j]);
      tried[trial * count + first + j] = square;
      sum += square;
    }
    return sum;
  }

  return (start, end) => {
    rows.set(trials);
    for (let part = start; part < end; part++) {
      const first = part * BLOCK;
      const size = Math.min(BLOCK, count - first);
      for (let j = 0; j < size; j++) columns[j] = first + j;
      block.compare(trials.length, size);
      for (let trial = 0; trial < trials.length; trial++) {
        sums[trial * Math.ceil(count / BLOCK) + part] = tryOne(trial, first, size);
      }
    }
  };
});

/** Returns what draws k centres, one after another in one array. */
export function centreSeeder(
  points: Points,
  k: number,
  context: KernelContext,
): (random: Random, centres: Float64Array) => void {
  const { count, vectors } = points;
  const { dimension } = vectors;
  const parts = Math.ceil(count / BLOCK);
  const trials = sharedInt32(trialCount(k));
  const nearest = sharedFloat64(count);
  const tried = sharedFloat64(trials.length * count);
  const sums = sharedFloat64(trials.length * parts);
  const tryAll = context.loop(tryCentres, { points, trials, nearest, tried, sums });
  const sumsOf = (trial: number): Float64Array => sums.subarray(trial * parts, (trial + 1) * parts);

  function draw(winner: number, random: Random): number {
    const part = drawIndex(sumsOf(winner), random);
    return part * BLOCK + drawIndex(nearest.subarray(part * BLOCK, (part + 1) * BLOCK), random);
  }

  return (random, centres) => {
    nearest.fill(Infinity);
    trials.fill(random.below(count));
    for (let centre = 0; centre < k; centre++) {
      tryAll(0, parts, 16);
      const inertias = Array.from(trials, (_, trial) => sumOf(sumsOf(trial)));
      const winner = inertias.indexOf(Math.min(...inertias));
      const first = trials[winner] * dimension;
      centres.set(vectors.values.subarray(first, first + dimension), centre * dimension);
      nearest.set(tried.subarray(winner * count, (winner + 1) * count));
      for (let trial = 0; trial < trials.length; trial++) trials[trial] = draw(winner, random);
    }
  };
}

function sumOf(weights: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < weights.length; index++) sum += weights[index];
  return sum;
}

/** In proportion to the weights; the last, if all are 0. */
function drawIndex(weights: Float64Array, random: Random): number {
  let left = random.next() * sumOf(weights);
  let index = 0;
  while (index < weights.length - 1 && (left -= weights[index]) >= 0) index++;
  return index;
}
