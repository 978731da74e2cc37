import { COMMUNITY_SIZE } from './planted.js';

type Matrix = Float32Array | Float64Array;

const MOST_COMMUNITIES = 200;

/**
 * Takes the mean direction of half of each community, and returns the share of the other half that
 * is nearest to its own community's. Guessing would give 1 in 200.
 */
export function communityAccuracy(values: Matrix, members: Uint32Array): number {
  const dimension = values.length / members.length;
  const rowOf = (u: number): Float64Array =>
    unit(Float64Array.from(values.subarray(u * dimension, (u + 1) * dimension)));
  const count = Math.min(MOST_COMMUNITIES, Math.floor(members.length / COMMUNITY_SIZE));
  const communities = Array.from({ length: count }, (_, index) =>
    [...members.subarray(index * COMMUNITY_SIZE, (index + 1) * COMMUNITY_SIZE)].map(rowOf),
  );
  const half = COMMUNITY_SIZE / 2;
  const centres = communities.map((rows) => unit(rows.slice(0, half).reduce(add)));
  const verdicts = communities.flatMap((rows, own) =>
    rows.slice(half).map((row) => {
      const cosines = centres.map((centre) => dot(row, centre));
      return cosines.indexOf(Math.max(...cosines)) === own;
    }),
  );
  return verdicts.filter(Boolean).length / verdicts.length;
}

function add(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((value, index) => value + b[index]);
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

function unit(row: Float64Array): Float64Array {
  const length = Math.sqrt(dot(row, row)) || 1;
  return row.map((value) => value / length);
}
