import { ValidationError } from '@graph-olap/domain';
import type { NumberParameter, PropertyParameter } from '../algorithm.js';

export const MAX_DIMENSION = 4096;

export const EMBEDDING_DIMENSION: NumberParameter = {
  name: 'embedding_dimension',
  type: 'int',
  default: 128,
  min: 1,
  max: MAX_DIMENSION,
  description: 'The length of each vector.',
};

export function featureProperties(description: string): PropertyParameter {
  const shape = { type: 'property', as: 'feature', required: false, many: true } as const;
  return { name: 'feature_properties', ...shape, description };
}

export function refusal(parameter: string, problem: string): ValidationError {
  return new ValidationError(`${parameter} ${problem}.`, { field: `parameters.${parameter}` });
}
