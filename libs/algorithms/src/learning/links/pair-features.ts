// The features of a pair of nodes. Each is the same whichever node comes first.
import type { Vectors } from '../../algorithm.js';
import { denseFeatures } from '../../features.js';
import type { KernelContext } from '../../parallel/context.js';
import { defineTask } from '../../parallel/task.js';
import { invalid } from '../../parameters.js';
import { sharedFloat32 } from '../../shared-arrays.js';
import { LINK_FEATURE_TYPES } from '../model.js';
import type { LinkFeature } from '../model.js';
import { checkNames, checkObjects } from '../names.js';
import type { NodeData } from '../pipeline/recipe.js';

const FIELD = 'link_features';

/** For `cosine`, the vectors have length 1 or 0. */
export type Term =
  | ({ type: 'hadamard' | 'l2' | 'cosine' } & Vectors)
  | { type: 'same_category'; categories: Float64Array };

export function checkLinkFeatures(value: unknown): LinkFeature[] {
  return checkObjects(FIELD, value, ['type', 'properties']).map((given, index) => {
    const type = LINK_FEATURE_TYPES.find((known) => known === given.type);
    if (!type) {
      throw invalid(`${FIELD}[${index}].type`, `must be one of ${LINK_FEATURE_TYPES.join(', ')}`);
    }
    return { type, properties: checkNames(`${FIELD}[${index}].properties`, given.properties) };
  });
}

export function termsOf(features: LinkFeature[], data: NodeData, nodeCount: number): Term[] {
  return features.flatMap(({ type, properties }): Term[] => {
    if (type === 'same_category') {
      return properties.map((name) => ({ type, categories: data.category(name) }));
    }
    const vectors = denseFeatures(properties.map(data.feature), nodeCount, FIELD);
    if (type === 'cosine') normalise(vectors);
    else requireSmall(vectors, properties);
    return [{ type, ...vectors }];
  });
}

/** Up to here, a product or a squared difference fits a 32-bit float. */
const LARGEST_FACTOR = 9e18;

function requireSmall({ values }: Vectors, properties: string[]): void {
  if (values.every((value) => Math.abs(value) <= LARGEST_FACTOR)) return;
  const problem = `cannot multiply ${properties.join(', ')}: a value is beyond ${LARGEST_FACTOR}`;
  throw invalid(FIELD, `${problem}. Scale it down in the mapping`);
}

function normalise({ dimension, values }: Vectors): void {
  for (let start = 0; start < values.length; start += dimension) {
    const row = values.subarray(start, start + dimension);
    const length = Math.sqrt(row.reduce((sum, value) => sum + value * value, 0)) || 1;
    for (let column = 0; column < dimension; column++) row[column] /= length;
  }
}

function pairWidth(terms: Term[]): number {
  const widthOf = (term: Term): number =>
    term.type === 'hadamard' || term.type === 'l2' ? term.dimension : 1;
  return terms.reduce((sum, term) => sum + widthOf(term), 0);
}

export function writePair(
  terms: Term[],
  u: number,
  v: number,
  into: Float32Array,
  start: number,
): void {
  let at = start;
  for (const term of terms) {
    if (term.type === 'same_category') {
      into[at++] = term.categories[u] === term.categories[v] ? 1 : 0;
      continue;
    }
    const { type, dimension, values } = term;
    const a = u * dimension;
    const b = v * dimension;
    if (type === 'hadamard') {
      for (let i = 0; i < dimension; i++) into[at++] = values[a + i] * values[b + i];
    } else if (type === 'l2') {
      for (let i = 0; i < dimension; i++) into[at++] = (values[a + i] - values[b + i]) ** 2;
    } else {
      let cosine = 0;
      for (let i = 0; i < dimension; i++) cosine += values[a + i] * values[b + i];
      into[at++] = cosine;
    }
  }
}

const PAIR_FEATURES = defineTask<{ terms: Term[]; ends: Uint32Array } & Vectors>(
  'pair-features',
  ({ terms, ends, dimension, values }) =>
    (start, end) => {
      for (let pair = start; pair < end; pair++) {
        writePair(terms, ends[2 * pair], ends[2 * pair + 1], values, pair * dimension);
      }
    },
);

export function pairFeatures(terms: Term[], ends: Uint32Array, context: KernelContext): Vectors {
  const dimension = pairWidth(terms);
  const rows = { dimension, values: sharedFloat32((ends.length / 2) * dimension) };
  context.loop(PAIR_FEATURES, { terms, ends, ...rows })(0, ends.length / 2);
  return rows;
}
