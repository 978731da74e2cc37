import type { Outcome, Vectors } from '../algorithm.js';

const ALL_ZERO =
  'Every vector is zero. Select some edges, and give the run or its graph the orientation undirected.';

/** Counts the vectors of zeros, since those are near to nothing and the user should know. */
export function embeddingOutcome(vectors: Vectors): Outcome {
  const { dimension, values } = vectors;
  let zeroVectors = 0;
  for (let first = 0; first < values.length; first += dimension) {
    let zeros = 0;
    while (zeros < dimension && values[first + zeros] === 0) zeros++;
    if (zeros === dimension) zeroVectors++;
  }
  const summary = { embedding_dimension: dimension, zero_vectors: zeroVectors };
  const areAllZero = zeroVectors > 0 && zeroVectors * dimension === values.length;
  return { vectors, summary: areAllZero ? { ...summary, note: ALL_ZERO } : summary };
}
