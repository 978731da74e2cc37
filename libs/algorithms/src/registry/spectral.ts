import { ValidationError } from '@graph-olap/domain';
import type { Algorithm, Inputs, NumberParameter, Outcome } from '../algorithm.js';
import { articleRank } from '../kernels/article-rank.js';
import { eigenvector } from '../kernels/eigenvector.js';
import { hits } from '../kernels/hits.js';
import { katz } from '../kernels/katz.js';
import type { Scores, StoppingRule } from '../kernels/power-iteration.js';
import { transposeBytes } from '../views/transpose.js';
import { maxIterations } from './common-parameters.js';

const STOPPING: NumberParameter[] = [
  maxIterations(1000, 'The most steps to take.'),
  {
    name: 'tolerance',
    type: 'float',
    default: 1e-8,
    min: 0,
    max: 1,
    description: 'Stop when the summed absolute change is below this; 0 takes every step.',
  },
];

export const KATZ_PARAMETERS: Algorithm['parameters'] = [
  {
    name: 'alpha',
    type: 'float',
    default: 0.1,
    min: 0,
    max: 1000,
    description: 'What each further edge multiplies a walk by; below 1 / the largest eigenvalue.',
  },
  {
    name: 'beta',
    type: 'float',
    default: 1,
    min: -1e9,
    max: 1e9,
    description: 'The score that every node has of itself. If normalized, only its sign counts.',
  },
  { name: 'normalized', type: 'bool', default: true, description: 'Scale to Euclidean length 1.' },
];

const WEIGHTED_SCORE = {
  category: 'centrality',
  writes: 'DOUBLE',
  weights: 'non-negative',
} as const;

function ruleOf(values: Inputs['values']): StoppingRule {
  return { maxIterations: Number(values.max_iterations), tolerance: Number(values.tolerance) };
}

function outcomeOf({ scores, iterations, converged }: Scores): Outcome {
  return { values: scores, summary: { iterations, converged } };
}

const ARTICLE_RANK: Algorithm = {
  ...WEIGHTED_SCORE,
  name: 'article_rank',
  displayName: 'ArticleRank',
  description: 'A PageRank in which links from nodes with few links count for less.',
  longDescription:
    'A node divides its score by its out-degree plus the average out-degree. With weights, ' +
    'degrees are sums of weights.',
  returns: 'A DOUBLE for each node, of at least 1 - damping_factor.',
  parameters: [
    {
      name: 'damping_factor',
      type: 'float',
      default: 0.85,
      min: 0,
      max: 1,
      description: 'The part of a score that comes from links.',
    },
    ...STOPPING,
  ],
  estimate: (size) => transposeBytes(size) + 33 * size.nodeCount,
  run: (graph, { values }, context) =>
    outcomeOf(articleRank(graph, Number(values.damping_factor), ruleOf(values), context)),
};

export const EIGENVECTOR: Algorithm = {
  ...WEIGHTED_SCORE,
  name: 'eigenvector',
  displayName: 'Eigenvector centrality',
  description: 'Scores a node in proportion to the summed scores of the nodes that link to it.',
  longDescription: 'Power iteration from equal scores. Parallel edges each count.',
  returns: 'A DOUBLE for each node; the squares sum to 1.',
  parameters: STOPPING,
  estimate: (size) => transposeBytes(size) + 17 * size.nodeCount,
  run: (graph, { values }, context) => outcomeOf(eigenvector(graph, ruleOf(values), context)),
};

export const KATZ: Algorithm = {
  ...WEIGHTED_SCORE,
  name: 'katz',
  displayName: 'Katz centrality',
  description: 'Counts the walks that end at a node, longer ones for less.',
  longDescription:
    'A walk of k edges counts alpha to the power k. An alpha at which the sum grows without ' +
    'bound is refused.',
  returns: 'A DOUBLE for each node.',
  parameters: [...KATZ_PARAMETERS, ...STOPPING],
  estimate: EIGENVECTOR.estimate,
  run(graph, { values }, context) {
    const [alpha, beta] = [Number(values.alpha), Number(values.beta)];
    const options = { ...ruleOf(values), alpha, beta, isNormalised: values.normalized === true };
    const result = katz(graph, options, context);
    if (!result.isGrowing) return outcomeOf(result);
    throw new ValidationError(
      `the scores were still growing after ${result.iterations} steps at alpha ${alpha}. ` +
        'Lower alpha; any value below 1 / the largest weighted degree converges.',
      { field: 'parameters.alpha' },
    );
  },
};

const HITS: Algorithm = {
  ...WEIGHTED_SCORE,
  name: 'hits',
  displayName: 'HITS',
  description: 'Scores authorities, which good hubs link to, or hubs, which link to them.',
  longDescription: 'Power iteration from equal hub scores. One run gives one of the two scores.',
  returns: 'A DOUBLE for each node; the scores sum to 1.',
  parameters: [
    {
      name: 'score',
      type: 'choice',
      choices: ['authority', 'hub'],
      default: 'authority',
      description: 'Which score to give.',
    },
    ...STOPPING,
  ],
  estimate: (size) => transposeBytes(size) + 25 * size.nodeCount,
  run(graph, { values }, context) {
    const { hubs, authorities, ...summary } = hits(graph, ruleOf(values), context);
    return { values: values.score === 'hub' ? hubs : authorities, summary };
  },
};

export const SPECTRAL: Algorithm[] = [ARTICLE_RANK, EIGENVECTOR, KATZ, HITS];
