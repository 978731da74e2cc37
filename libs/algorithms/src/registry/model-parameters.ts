import type { CustomParameter, Parameter } from '../algorithm.js';
import { METRICS } from '../learning/classifier/metrics.js';
import { checkModelName } from '../learning/names.js';
import { checkSteps } from '../learning/pipeline/steps.js';
import type { Registry } from '../learning/pipeline/steps.js';
import { maxIterations, SEED } from './common-parameters.js';

export function modelName(description: string): CustomParameter {
  return { name: 'model_name', type: 'string', required: true, check: checkModelName, description };
}

export const NEW_MODEL: Parameter[] = [
  modelName('The name to keep the model under.'),
  {
    name: 'replace',
    type: 'bool',
    default: false,
    description: 'Lets it take the place of a model of that name.',
  },
];

export function stepsParameter(registry: Registry): CustomParameter {
  return {
    name: 'steps',
    type: 'objects',
    required: false,
    check: (value) => checkSteps(registry, value),
    description:
      'The algorithms to run first, in order. Each is an object with algorithm, and perhaps ' +
      "parameters and result_property (by default the algorithm's name).",
  };
}

export const CLASSIFIER: Parameter[] = [
  {
    name: 'penalties',
    type: 'floats',
    default: [1, 0.01, 0.0001],
    min: 0,
    max: 1_000_000,
    maxLength: 20,
    description: 'The strengths of the L2 penalty among which cross-validation chooses.',
  },
  {
    name: 'validation_folds',
    type: 'int',
    default: 3,
    min: 2,
    max: 20,
    description: 'The number of parts into which cross-validation splits the training examples.',
  },
  {
    name: 'metric',
    type: 'choice',
    choices: METRICS,
    default: 'log_loss',
    description: 'What cross-validation chooses the penalty by.',
  },
  maxIterations(100, 'The most steps of L-BFGS in each fit.'),
  {
    name: 'tolerance',
    type: 'float',
    default: 1e-4,
    min: 0,
    max: 1,
    description: 'A fit stops once no partial derivative of its loss is larger than this.',
  },
  SEED,
];
