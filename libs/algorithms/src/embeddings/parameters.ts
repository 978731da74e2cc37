import type { NumberParameter, PropertyParameter } from '../algorithm.js';

export const MAX_DIMENSION = 4096;

/** A whole number from 1. */
export function count(
  name: string,
  byDefault: number | null,
  max: number,
  description: string,
): NumberParameter {
  return { name, type: 'int', default: byDefault, min: 1, max, description };
}

export const EMBEDDING_DIMENSION = count(
  'embedding_dimension',
  128,
  MAX_DIMENSION,
  'The length of each vector.',
);

export function featureProperties(description: string): PropertyParameter {
  const shape = { type: 'property', as: 'feature', required: false, many: true } as const;
  return { name: 'feature_properties', ...shape, description };
}
