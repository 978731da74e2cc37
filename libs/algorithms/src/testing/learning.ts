import type { Feature, Inputs, Outcome } from '../algorithm.js';
import type { LabelRange, TrainedModel } from '../learning/model.js';

export const NAMED = { model_name: 'm' };

/** Labels A, B, … of these sizes, whose edges point from each to the next. */
export function labelsOf(...sizes: number[]): LabelRange[] {
  const nameOf = (index: number): string => String.fromCharCode(65 + index);
  let end = 0;
  return sizes.map((size, index) => {
    end += size;
    return {
      name: nameOf(index),
      start: end - size,
      end,
      choice: '',
      pointsTo: [nameOf(index + 1)],
    };
  });
}

export function withFeatures(...features: Feature[]): Partial<Inputs> {
  return { features: { feature_properties: features } };
}

/** Gives a run, under the name in `NAMED`, the model that another trained. */
export function withModel({ model }: Outcome): Partial<Inputs> {
  return { models: new Map([[NAMED.model_name, model as TrainedModel]]) };
}
