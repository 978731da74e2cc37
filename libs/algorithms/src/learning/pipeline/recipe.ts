// How a pipeline gets its features: the steps to run, and the properties that it then uses.
import { sameName } from '@graph-olap/domain';
import type { Feature, Inputs, Needs, Outcome, RunSize } from '../../algorithm.js';
import type { Graph } from '../../csr.js';
import type { KernelContext } from '../../parallel/context.js';
import { invalid } from '../../parameters.js';
import { sharedFloat64 } from '../../shared-arrays.js';
import { appliedModel } from '../model.js';
import type { Classifier, GraphSageModel, Models, Pipeline, Step } from '../model.js';
import { partOf } from '../part-of.js';
import {
  CATEGORIES,
  distinctNames,
  needFeatures,
  pick,
  storedFeatures,
  storedWidths,
} from '../stored-features.js';
import { MAX_GROUP_COLUMNS, oneHot } from './one-hot.js';
import { fingerprint, isGrouping, scopeOf } from './scope.js';
import { inStep } from './steps.js';
import type { BoundStep } from './steps.js';

export interface Use {
  name: string;
  as: 'numbers' | 'direction' | 'category';
}

export interface Recipe {
  steps: BoundStep[];
  uses: Use[];
  models: Models;
}

function stepOf(steps: BoundStep[], name: string): BoundStep | undefined {
  return steps.find(({ result }) => sameName(result, name));
}

/** The steps whose results no later step reads. They are the features unless others are named. */
export function finalSteps(steps: BoundStep[]): BoundStep[] {
  return steps.filter(({ result }, index) =>
    steps.slice(index + 1).every(({ reads }) => !reads.some((name) => sameName(name, result))),
  );
}

export function checkRecipe({ steps, uses }: Recipe, field: string): void {
  if (uses.length === 0) throw invalid(field, 'is required where there are no steps');
  const unused = finalSteps(steps).find(
    ({ result }) => !uses.some((u) => sameName(u.name, result)),
  );
  if (unused) {
    throw invalid(
      'steps',
      `computes ${unused.result} to no effect. Name it in ${field}, or drop it`,
    );
  }
  for (const { name, as } of uses) {
    if (as !== 'category' || stepOf(steps, name)?.algorithm.writes !== 'VECTOR') continue;
    throw invalid(field, `cannot take the vector ${name} as a category. Use cosine or hadamard`);
  }
}

export function needsOf({ steps, uses }: Recipe): Needs {
  const stored = uses.filter(({ name }) => !stepOf(steps, name));
  const needs = needFeatures([
    ...steps.flatMap(({ reads }, index) => reads.filter((n) => !stepOf(steps.slice(0, index), n))),
    ...stored.filter(({ as }) => as !== 'category').map(({ name }) => name),
  ]);
  const categories = stored.filter(({ as }) => as === 'category').map(({ name }) => name);
  needs.properties[CATEGORIES] = distinctNames(categories).map((name) => ({
    name,
    as: 'category',
  }));
  steps.forEach(({ nodes }, index) => {
    for (const [name, keys] of Object.entries(nodes)) needs.nodes[nodesKey(index, name)] = keys;
  });
  return {
    ...needs,
    keyOrder: steps.some(({ algorithm }) => algorithm.needsKeyOrder),
    weights: steps.some(({ algorithm }) => algorithm.weights),
  };
}

function nodesKey(step: number, parameter: string): string {
  return `steps[${step}].parameters.${parameter}`;
}

/** The properties of every node, those that steps computed hiding stored ones of the same name. */
export interface NodeData {
  /** A step's groups come as one column for each. */
  feature(name: string): Feature;
  /** NaN is in no category. */
  category(name: string): Float64Array;
}

export function runSteps(
  { steps, models }: Recipe,
  graph: Graph,
  inputs: Inputs,
  context: KernelContext,
): NodeData {
  const available = [...storedFeatures(inputs)];
  steps.forEach(({ algorithm, result, values, ...named }, index) => {
    const own: Inputs = { ...inputs, values, models, nodes: {}, features: {} };
    for (const name of Object.keys(named.nodes)) {
      own.nodes[name] = inputs.nodes[nodesKey(index, name)];
    }
    for (const [name, wanted] of Object.entries(named.properties)) {
      own.features[name] = wanted.map((property) => pick(available, property.name));
    }
    const seen = algorithm.weights ? graph : { ...graph, weights: undefined };
    const part = partOf(context, index / steps.length, (index + 1) / steps.length);
    const outcome = inStep(result, () => algorithm.run(seen, own, part));
    available.unshift(featureOf(result, outcome));
    context.release();
  });

  const category = (name: string): Float64Array => {
    if (stepOf(steps, name)) return pick(available, name).values as Float64Array;
    const { values } = pick(inputs.properties[CATEGORIES], name);
    return toShared(values);
  };
  const feature = (name: string): Feature => {
    const step = stepOf(steps, name);
    return step && isGrouping(step) ? oneHot(name, category(name)) : pick(available, name);
  };
  return { feature, category };
}

function featureOf(name: string, { vectors, values = new Float64Array() }: Outcome): Feature {
  if (vectors) return { name, kind: 'vector', ...vectors };
  return { name, kind: 'number', values: toShared(values) };
}

function toShared(values: ArrayLike<number>): Float64Array {
  const shared = sharedFloat64(values.length);
  shared.set(values);
  return shared;
}

/** What both kinds of pipeline keep, to make the same features again. */
export function pipelineOf(
  recipe: Recipe,
  steps: Step[],
  { classifier, metrics }: { classifier: Classifier; metrics: Pipeline['metrics'] },
  graph: Graph,
  inputs: Inputs,
): Pipeline {
  const { scope, boundSteps } = scopeOf(recipe);
  return {
    steps,
    stepModels: [...recipe.models],
    storedWidths: storedWidths(inputs),
    scope,
    boundSteps,
    fingerprint: fingerprint(scope, recipe, graph, inputs),
    classifier,
    metrics,
  };
}

/** Unless it takes binary features as they are, or is told otherwise. */
const HASHGNN_WIDTH = 256;

function resultWidth(recipe: Recipe, step: BoundStep, size: RunSize): number {
  const { algorithm, values, reads } = step;
  if (isGrouping(step)) return MAX_GROUP_COLUMNS;
  if (algorithm.writes !== 'VECTOR') return 1;
  if (algorithm.applies) {
    return appliedModel<GraphSageModel>(values, recipe.models).widths.at(-1) as number;
  }
  const asked = values.embedding_dimension ?? values.output_dimension ?? values.feature_dimension;
  if (asked != null) return asked as number;
  if (reads.length === 0 || values.binarize) return HASHGNN_WIDTH;
  const steps = recipe.steps.slice(0, recipe.steps.indexOf(step));
  return widthOf({ ...recipe, steps }, reads, size);
}

/** At least the numbers that a node has in these properties, each named once. */
export function widthOf(recipe: Recipe, names: string[], size: RunSize): number {
  const made = names.flatMap((name) => stepOf(recipe.steps, name) ?? []);
  const stored = made.length < names.length ? (size.featureWidth ?? 1) : 0;
  return made.reduce((sum, step) => sum + resultWidth(recipe, step, size), stored);
}

/** The peak while the steps run, and what their results hold afterwards. */
export function stepsBytes(recipe: Recipe, size: RunSize): { peak: number; held: number } {
  const { steps, models } = recipe;
  let [peak, held] = [0, 0];
  for (const step of steps) {
    const { algorithm, values, reads } = step;
    const isWeighted = size.isWeighted && algorithm.weights !== undefined;
    const featureWidth = widthOf(recipe, reads, size);
    const own = algorithm.estimate({ ...size, isWeighted, featureWidth, models }, values);
    peak = Math.max(peak, held + own);
    // A vector may lie in an arena, which it then keeps whole.
    held += algorithm.writes === 'VECTOR' ? own : 8 * size.nodeCount;
  }
  return { peak, held };
}
