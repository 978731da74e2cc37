// Judges both sides' answers by plain arithmetic, which shares nothing with either.
import { Random } from '@graph-olap/algorithms';
import type { Vectors } from '@graph-olap/algorithms';

const SAMPLE = 200;

function dot({ dimension, values }: Vectors, u: number, v: number): number {
  let sum = 0;
  for (let i = 0; i < dimension; i++) sum += values[u * dimension + i] * values[v * dimension + i];
  return sum;
}

/** Returns what gives the share, on a sample, of the true nearest by cosine that a side found. */
export function recallJudge(
  vectors: Vectors,
  topK: number,
): (found: (u: number) => number[]) => number {
  const count = vectors.values.length / vectors.dimension;
  const lengths = new Float64Array(count).map((_, u) => Math.sqrt(dot(vectors, u, u)) || 1);
  const random = new Random(9);
  const sample = Array.from({ length: SAMPLE }, () => random.below(count));
  const truths = sample.map((u) => {
    const best = Array.from({ length: topK }, () => ({ v: -1, cosine: -Infinity }));
    for (let v = 0; v < count; v++) {
      const cosine = dot(vectors, u, v) / lengths[v];
      if (v === u || cosine <= best[0].cosine) continue;
      best[0] = { v, cosine };
      best.sort((a, b) => a.cosine - b.cosine);
    }
    return best.map(({ v }) => v);
  });
  return (found) => {
    const hits = sample.flatMap((u, index) => {
      const answer = found(u);
      return truths[index].filter((v) => answer.includes(v));
    });
    return hits.length / (SAMPLE * topK);
  };
}

/** The sum of the squared distances from each vector to the mean of its cluster. */
export function inertiaOf(vectors: Vectors, labels: ArrayLike<number>, k: number): number {
  const { dimension, values } = vectors;
  const sums = new Float64Array(k * dimension);
  const sizes = new Uint32Array(k);
  let squares = 0;
  for (let u = 0; u < labels.length; u++) {
    sizes[labels[u]]++;
    squares += dot(vectors, u, u);
    for (let i = 0; i < dimension; i++)
      sums[labels[u] * dimension + i] += values[u * dimension + i];
  }
  return sums.reduce(
    (rest, sum, at) => rest - sum ** 2 / (sizes[Math.floor(at / dimension)] || 1),
    squares,
  );
}
