// The similarity of two nodes, from 0 to 1, in double precision and the same both ways.
import type { Vectors } from '../algorithm.js';
import type { Csr } from '../csr.js';
import { centredDot } from './centred-dot.js';
import { setScore } from './shared-items.js';
import { squaredDistanceTo } from './sketch.js';
import type { Moments } from './sketch.js';
import type { Trait } from './traits.js';

export function meanScore(traits: Trait[], u: number, v: number): number {
  let sum = 0;
  for (let index = 0; index < traits.length; index++) sum += score(traits[index], u, v);
  return sum / traits.length;
}

function score(trait: Trait, u: number, v: number): number {
  switch (trait.kind) {
    case 'number':
      return 1 / (1 + Math.abs(trait.values[u] - trait.values[v]));
    case 'position':
      return 1 / (1 + distanceBetween(trait.vectors, u, v));
    case 'direction':
      return (1 + cosine(trait.vectors, trait.moments, u, v)) / 2;
    case 'set': {
      const { offsets } = trait.sets;
      const shared = countShared(trait.sets, u, v);
      return setScore(
        trait.metric,
        shared,
        offsets[u + 1] - offsets[u],
        offsets[v + 1] - offsets[v],
      );
    }
  }
}

export function distanceBetween(vectors: Vectors, u: number, v: number): number {
  return Math.sqrt(squaredDistanceTo(vectors, u, vectors.values, v * vectors.dimension));
}

function cosine(vectors: Vectors, { shifts, squares }: Moments, u: number, v: number): number {
  const quotient = centredDot(vectors, shifts, u, v) / Math.sqrt(squares[u] * squares[v]);
  return Math.max(-1, Math.min(1, quotient));
}

function countShared({ offsets, targets }: Csr, u: number, v: number): number {
  let own = offsets[u];
  let other = offsets[v];
  let shared = 0;
  while (own < offsets[u + 1] && other < offsets[v + 1]) {
    const difference = targets[own] - targets[other];
    if (difference === 0) shared++;
    if (difference <= 0) own++;
    if (difference >= 0) other++;
  }
  return shared;
}
