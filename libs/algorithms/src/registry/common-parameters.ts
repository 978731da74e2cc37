import type { NumberParameter } from '../algorithm.js';

export function maxIterations(byDefault: number, description: string): NumberParameter {
  const range = { min: 1, max: 1_000_000_000 };
  return { name: 'max_iterations', type: 'int', default: byDefault, ...range, description };
}

export const SEED: NumberParameter = {
  name: 'seed',
  type: 'int',
  default: 42,
  min: 0,
  max: 2 ** 32 - 1,
  description: 'Fixes the random choices: the same seed gives the same answer.',
};
