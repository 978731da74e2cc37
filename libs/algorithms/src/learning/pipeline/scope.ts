// A classifier's weights are of use only where its features mean what they meant in training.
import { createHash } from 'node:crypto';
import { sameName } from '@graph-olap/domain';
import type { Inputs } from '../../algorithm.js';
import type { Graph } from '../../csr.js';
import { invalid } from '../../parameters.js';
import type { Pipeline, Scope } from '../model.js';
import { storedFeatures } from '../stored-features.js';
import type { Recipe } from './recipe.js';
import type { BoundStep } from './steps.js';

/** Their numbers are only the names of groups. */
const GROUPINGS = [
  ...['wcc', 'scc', 'scc_kosaraju', 'louvain', 'leiden', 'label_propagation', 'cdlp'],
  ...['kmeans', 'hdbscan'],
];
/** Counts, distances and shares, whose scale does not depend on the number of nodes. */
const PORTABLE = [
  ...['degree', 'triangle_count', 'local_clustering_coefficient', 'kcore', 'article_rank'],
  ...['closeness', 'bfs', 'sssp', 'bellman_ford', 'graphsage'],
];
/** Scores whose scale depends on the number of nodes. */
const SCALED = ['pagerank', 'betweenness', 'harmonic', 'eigenvector', 'katz', 'hits'];

export function isGrouping({ algorithm }: BoundStep): boolean {
  return GROUPINGS.includes(algorithm.name);
}

function scopeOfStep({ algorithm: { name }, values, reads }: BoundStep): Scope {
  // Unless features take their place, these start from a random vector for each node's number.
  if (name === 'fastrp') return values.property_ratio === 1 ? 'any_graph' : 'same_nodes';
  if (name === 'hashgnn') return reads.length > 0 ? 'any_graph' : 'same_nodes';
  if (PORTABLE.includes(name)) return 'any_graph';
  return SCALED.includes(name) ? 'same_nodes' : 'same_graph';
}

/** An angle between vectors, or being in one group, does not depend on the axes or the group's id. */
function isOnlyCompared(step: BoundStep, { steps, uses }: Recipe): boolean {
  const isResult = (name: string): boolean => sameName(name, step.result);
  if (steps.some(({ reads }) => reads.some(isResult))) return false;
  const comparison = step.algorithm.writes === 'VECTOR' ? 'direction' : 'category';
  return uses.every(({ name, as }) => !isResult(name) || as === comparison);
}

export function scopeOf(recipe: Recipe): Pick<Pipeline, 'scope' | 'boundSteps'> {
  const counted = recipe.steps.filter((step) => !isOnlyCompared(step, recipe));
  for (const scope of ['same_graph', 'same_nodes'] as const) {
    const bound = counted.filter((step) => scopeOfStep(step) === scope);
    if (bound.length > 0) return { scope, boundSteps: bound.map(({ result }) => result) };
  }
  return { scope: 'any_graph', boundSteps: [] };
}

export function fingerprint(scope: Scope, { steps }: Recipe, graph: Graph, inputs: Inputs): string {
  if (scope === 'any_graph') return '';
  const hash = createHash('sha256');
  hash.update(JSON.stringify(inputs.labels?.map(({ name, end, choice }) => [name, end, choice])));
  if (scope === 'same_graph') {
    const read = storedFeatures(inputs).filter(({ name }) =>
      steps.some(({ reads }) => reads.some((one) => sameName(one, name))),
    );
    const arrays = [graph.offsets, graph.targets, graph.weights, ...read.map((one) => one.values)];
    for (const array of arrays) if (array) hash.update(array);
  }
  return hash.digest('hex');
}

export function requireScope(model: Pipeline, recipe: Recipe, graph: Graph, inputs: Inputs): void {
  if (fingerprint(model.scope, recipe, graph, inputs) === model.fingerprint) return;
  const what = model.scope === 'same_nodes' ? 'nodes' : 'nodes, edges and properties';
  throw invalid(
    'model_name',
    `${inputs.values.model_name} holds only for the ${what} that it was trained on, since ` +
      `${model.boundSteps.join(' and ')} would mean something else on others. Select the same, ` +
      'or train with steps that carry over, such as graphsage or fastrp with property_ratio 1',
  );
}
