// Lloyd's iteration from k-means++ centres, keeping the best of several starts.
import type { KernelContext, ParallelLoop } from '../parallel/context.js';
import { defineTask } from '../parallel/task.js';
import { Random } from '../random.js';
import { sharedFloat64, sharedUint32, sharedUint8 } from '../shared-arrays.js';
import { encode, squaredDistanceTo } from '../similarity/sketch.js';
import { assignPoints } from './assign-points.js';
import type { Assignment } from './assign-points.js';
import type { Points } from './points.js';
import { centreSeeder } from './seed-centres.js';

export interface KmeansOptions {
  k: number;
  restarts: number;
  maxIterations: number;
  tolerance: number;
  seed: number;
}

export interface Clustering {
  /** Each point's nearest centre. */
  labels: Uint32Array;
  centres: Float64Array;
  inertia: number;
  iterations: number;
  converged: boolean;
}

/** In sketch units. While a centre moves farther than this, the sketch's rounding does no harm. */
const ROUGH_MOVE = 4;

const sumInertia = defineTask<Assignment>('kmeans-inertia', ({ points, centres, labels }) => {
  const { vectors } = points;
  return (start, end) => {
    let sum = 0;
    for (let u = start; u < end; u++) {
      sum += squaredDistanceTo(vectors, u, centres, labels[u] * vectors.dimension);
    }
    return sum;
  };
});

export function kmeans(points: Points, options: KmeansOptions, context: KernelContext): Clustering {
  const { k, restarts, seed } = options;
  const { count, vectors } = points;
  const assignment = {
    points,
    centres: sharedFloat64(k * vectors.dimension),
    labels: sharedUint32(count),
    margins: sharedFloat64(count),
    erosions: sharedFloat64(k),
    isRough: sharedUint8(1),
  };
  const seedCentres = centreSeeder(points, k, context);
  const assign = context.loop(assignPoints, assignment);
  const inertiaOf = context.loop(sumInertia, assignment);

  function runFrom(start: number): Clustering {
    const { labels, centres } = assignment;
    seedCentres(new Random(seed, start), centres);
    const ending = iterate(assignment, assign, options, (done) =>
      context.progress((start + done) / restarts),
    );
    return {
      labels: labels.slice(),
      centres: centres.slice(),
      inertia: inertiaOf(0, count),
      ...ending,
    };
  }

  let best = runFrom(0);
  for (let start = 1; start < restarts; start++) {
    const next = runFrom(start);
    if (next.inertia < best.inertia) best = next;
  }
  return best;
}

function iterate(
  assignment: Assignment,
  assign: ParallelLoop,
  { k, maxIterations, tolerance }: KmeansOptions,
  progress: (done: number) => void,
): Pick<Clustering, 'iterations' | 'converged'> {
  const { points, centres, labels, margins, erosions } = assignment;
  const { count, vectors, sketch } = points;
  const { dimension } = vectors;
  const members = new Members(points, k);

  function reassign(isRough: boolean): void {
    assignment.isRough[0] = Number(isRough);
    for (let centre = 0; centre < k; centre++) {
      encode(sketch, count + centre, centres, centre * dimension, sketch.scale);
    }
    assign(0, count);
  }

  margins.fill(0);
  reassign(true);
  for (let iterations = 1; ; iterations++) {
    members.follow(labels);
    const converged = moveCentres(assignment, members) <= (tolerance * sketch.spread) / dimension;
    const isLast = converged || iterations === maxIterations;
    reassign(!isLast && erosions.some((erosion) => erosion > ROUGH_MOVE));
    if (isLast) return { iterations, converged };
    progress(iterations / maxIterations);
  }
}

/** Returns the sum of the squared moves. A centre without points stays where it is. */
function moveCentres({ points, centres, erosions }: Assignment, { sums, sizes }: Members): number {
  const { dimension } = points.vectors;
  let total = 0;
  const moves = Float64Array.from(sizes, (size, centre) => {
    let square = 0;
    for (let at = centre * dimension; size > 0 && at < (centre + 1) * dimension; at++) {
      square += (sums[at] / size - centres[at]) ** 2;
      centres[at] = sums[at] / size;
    }
    total += square;
    return Math.sqrt(square) * points.sketch.scale;
  });
  const [longest, next = 0] = moves.toSorted().reverse();
  moves.forEach((move, centre) => (erosions[centre] = move + (move === longest ? next : longest)));
  return total;
}

/** The sum and number of each cluster's points, kept up by those that change cluster. */
class Members {
  readonly sums: Float64Array;
  readonly sizes: Uint32Array;
  private readonly counted: Int32Array;

  constructor(
    private readonly points: Points,
    k: number,
  ) {
    this.sums = new Float64Array(k * points.vectors.dimension);
    this.sizes = new Uint32Array(k);
    this.counted = new Int32Array(points.count).fill(-1);
  }

  follow(labels: Uint32Array): void {
    const { counted } = this;
    for (let u = 0; u < labels.length; u++) {
      if (labels[u] === counted[u]) continue;
      if (counted[u] >= 0) this.add(u, counted[u], -1);
      this.add(u, labels[u], 1);
      counted[u] = labels[u];
    }
  }

  private add(u: number, cluster: number, sign: number): void {
    const { sums } = this;
    const { dimension, values } = this.points.vectors;
    const from = u * dimension;
    const to = cluster * dimension;
    for (let index = 0; index < dimension; index++) sums[to + index] += sign * values[from + index];
    this.sizes[cluster] += sign;
  }
}
