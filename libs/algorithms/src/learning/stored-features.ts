// The properties that a model reads from the graph, as against those that its steps compute.
import { sameName } from '@graph-olap/domain';
import type { Feature, Inputs, Needs } from '../algorithm.js';
import { invalid } from '../parameters.js';
import type { TrainedModel } from './model.js';

/** The keys in `Inputs` under which they arrive, and the field that errors about them name. */
export const FEATURES = 'feature_properties';
export const CATEGORIES = 'link_features';

export function distinctNames(names: string[]): string[] {
  return names.filter((name, index) => names.findIndex((one) => sameName(one, name)) === index);
}

export function needFeatures(names: string[]): Needs {
  const wanted = distinctNames(names).map((name) => ({ name, as: 'feature' as const }));
  return { nodes: {}, properties: { [FEATURES]: wanted }, keyOrder: false, weights: false };
}

export function storedFeatures({ features }: Inputs): Feature[] {
  return features[FEATURES] ?? [];
}

export function pick<Named extends { name: string }>(available: Named[], name: string): Named {
  const found = available.find((one) => sameName(one.name, name));
  if (!found) throw new Error(`The run was not given the property ${name}.`);
  return found;
}

/** Lists of integers may vary in length, so the longest stands for them. */
function widthOf(feature: Feature): number {
  if (feature.kind !== 'integers') return feature.kind === 'vector' ? feature.dimension : 1;
  const { offsets, isNull } = feature;
  return isNull.reduce((longest, _, u) => Math.max(longest, offsets[u + 1] - offsets[u]), 0);
}

export function storedWidths(inputs: Inputs): TrainedModel['storedWidths'] {
  return storedFeatures(inputs).map((feature) => [feature.name, widthOf(feature)]);
}

export function requireTrainedWidths(model: TrainedModel, inputs: Inputs): void {
  for (const [name, trained] of model.storedWidths) {
    const width = widthOf(pick(storedFeatures(inputs), name));
    // A list that is NULL throughout has no width, and is refused for being NULL.
    if (width === trained || width === 0) continue;
    throw invalid(
      'model_name',
      `was trained with ${trained} numbers in ${name}, which now has ${width}. ` +
        'Compute it as it was then, or train again',
    );
  }
}
