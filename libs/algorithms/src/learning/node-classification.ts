import type { Inputs, NodeProperty, Outcome, RunSize, Vectors } from '../algorithm.js';
import type { Graph } from '../csr.js';
import { denseFeatures } from '../features.js';
import type { KernelContext } from '../parallel/context.js';
import { invalid } from '../parameters.js';
import { Random } from '../random.js';
import { sharedFloat32, sharedUint32 } from '../shared-arrays.js';
import { classify, likeliest } from './classifier/probabilities.js';
import { holdOut } from './classifier/stratify.js';
import { trainClassifier, trainingBytes } from './classifier/train-classifier.js';
import type { NodeClassificationModel } from './model.js';
import { partOf } from './part-of.js';
import { pipelineOf, runSteps, stepsBytes, widthOf } from './pipeline/recipe.js';
import type { Recipe } from './pipeline/recipe.js';
import { requireScope } from './pipeline/scope.js';
import { stepsIn } from './pipeline/steps.js';
import { allRows } from './scaling.js';
import { requireTrainedWidths } from './stored-features.js';

const MAX_CLASSES = 256;
const STEPS_SHARE = 0.4;

function namesIn({ uses }: Recipe): string[] {
  return uses.map(({ name }) => name);
}

function featuresOf(recipe: Recipe, graph: Graph, inputs: Inputs, context: KernelContext): Vectors {
  const { feature } = runSteps(recipe, graph, inputs, partOf(context, 0, STEPS_SHARE));
  return denseFeatures(namesIn(recipe).map(feature), graph.nodeCount);
}

function classesOf({ name, categories = [] }: NodeProperty): string[] {
  if (categories.length >= 2 && categories.length <= MAX_CLASSES) return categories;
  throw invalid(
    'target_property',
    `${name} has ${categories.length} distinct values on the selected nodes. ` +
      `Choose a property with 2 to ${MAX_CLASSES}`,
  );
}

/** Nodes whose target is NULL take part in the steps, but are no examples. */
export function trainNodeClassifier(
  recipe: Recipe,
  graph: Graph,
  inputs: Inputs,
  context: KernelContext,
): Outcome {
  const { values } = inputs;
  const [target] = inputs.properties.target_property;
  const names = classesOf(target);
  const classes = sharedUint32(graph.nodeCount);
  classes.set(target.values);
  const known = allRows(graph.nodeCount).filter((u) => !Number.isNaN(target.values[u]));
  const random = new Random(values.seed as number);
  const split = holdOut(known, classes, values.test_fraction as number, random);
  if (split.test.length === 0) {
    const problem = `holds out none of the ${known.length} nodes that have ${target.name}`;
    throw invalid('test_fraction', `${problem}. Raise it, or select more nodes`);
  }

  const features = featuresOf(recipe, graph, inputs, context);
  const examples = { features, classes, classCount: names.length };
  const training = trainClassifier(examples, split, values, partOf(context, STEPS_SHARE, 1));
  const model: NodeClassificationModel = {
    ...pipelineOf(recipe, stepsIn(values), training, graph, inputs),
    kind: 'node_classification',
    featureProperties: namesIn(recipe),
    classes: names,
  };
  return { model, summary: { ...training.summary, class_count: names.length } };
}

/** A class comes as its index in the model's `classes`. */
export function predictClasses(
  model: NodeClassificationModel,
  recipe: Recipe,
  graph: Graph,
  inputs: Inputs,
  context: KernelContext,
): Outcome {
  requireTrainedWidths(model, inputs);
  requireScope(model, recipe, graph, inputs);
  const features = featuresOf(recipe, graph, inputs, context);
  const nodes = allRows(graph.nodeCount);
  const { classCount } = model.classifier;
  const all = classify(model.classifier, features, nodes, context);
  const summary = { classes: model.classes };
  if (inputs.values.output === 'probabilities') {
    const values = sharedFloat32(all.length);
    values.set(all);
    return { vectors: { dimension: classCount, values }, summary };
  }
  const chosen = nodes.map((u) => likeliest(all, classCount, u));
  const chances = Float64Array.from(chosen, (c, u) => all[u * classCount + c]);
  if (inputs.values.output === 'probability') return { values: chances, summary };
  const beside = [{ name: 'probability', type: 'DOUBLE' as const, values: chances }];
  return { values: chosen, beside, summary };
}

export function classificationBytes(recipe: Recipe, size: RunSize, classes: number): number {
  const { peak, held } = stepsBytes(recipe, size);
  const width = widthOf(recipe, namesIn(recipe), size);
  const classCount = Math.min(classes, MAX_CLASSES);
  const rows = size.nodeCount * 4 * (width + classCount);
  return Math.max(peak, held + rows + trainingBytes(size.nodeCount, width, classCount));
}
