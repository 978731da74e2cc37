import type { Inputs, Outcome, RunSize } from '../algorithm.js';
import type { Graph } from '../csr.js';
import { graphBytes } from '../estimate.js';
import type { KernelContext } from '../parallel/context.js';
import { simpleUndirected, simpleUndirectedBytes } from '../views/simple-undirected.js';
import { share } from './classifier/probabilities.js';
import { trainClassifier, trainingBytes } from './classifier/train-classifier.js';
import { pairsToLearn, pairsToPredict } from './links/label-pairs.js';
import { pairFeatures, termsOf } from './links/pair-features.js';
import { heapSize, requireFeasible, searchLinks } from './links/search.js';
import type { SearchOptions } from './links/search.js';
import { featureGraph, holdOutLinks, withNegatives } from './links/split.js';
import type { LinkFeature, LinkPredictionModel, SplitOptions } from './model.js';
import { partOf } from './part-of.js';
import { pipelineOf, runSteps, stepsBytes, widthOf } from './pipeline/recipe.js';
import type { Recipe } from './pipeline/recipe.js';
import { requireScope } from './pipeline/scope.js';
import { stepsIn } from './pipeline/steps.js';
import { allRows } from './scaling.js';
import { requireTrainedWidths } from './stored-features.js';

export interface LinkRecipe extends Recipe {
  linkFeatures: LinkFeature[];
}

const STEPS_SHARE = 0.3;

function splitOf(values: Inputs['values']): SplitOptions {
  return {
    testFraction: values.test_fraction as number,
    trainFraction: values.train_fraction as number,
    seed: values.seed as number,
  };
}

export function trainLinkPredictor(
  recipe: LinkRecipe,
  graph: Graph,
  inputs: Inputs,
  context: KernelContext,
): Outcome {
  const { values } = inputs;
  const links = simpleUndirected(graph);
  const labelPairs = pairsToLearn(links, inputs);
  const split = splitOf(values);
  const held = holdOutLinks(links, labelPairs, split);
  const ratio = values.negative_ratio as number;
  const { ends, classes, testCount } = withNegatives(links, held, ratio, split.seed);

  const data = runSteps(recipe, featureGraph(graph, held), inputs, partOf(context, 0, STEPS_SHARE));
  const features = pairFeatures(termsOf(recipe.linkFeatures, data, graph.nodeCount), ends, context);
  const rows = allRows(classes.length);
  const training = trainClassifier(
    { features, classes, classCount: 2 },
    { test: rows.subarray(0, testCount), train: rows.subarray(testCount) },
    values,
    partOf(context, STEPS_SHARE, 1),
  );
  const model: LinkPredictionModel = {
    ...pipelineOf(recipe, stepsIn(values), training, graph, inputs),
    kind: 'link_prediction',
    linkFeatures: recipe.linkFeatures,
    labelPairs: labelPairs.map(({ source, target }) => [source.name, target.name]),
    split,
  };
  return { model, summary: training.summary };
}

function searchOf(values: Inputs['values'], sources: number[] = []): SearchOptions {
  return {
    sources,
    walksPerNode: values.walks_per_node as number | null,
    topN: values.top_n as number,
    threshold: values.threshold as number,
    seed: values.seed as number,
  };
}

export function predictLinks(
  model: LinkPredictionModel,
  recipe: Recipe,
  graph: Graph,
  inputs: Inputs,
  context: KernelContext,
): Outcome {
  requireTrainedWidths(model, inputs);
  requireScope(model, recipe, graph, inputs);
  const labelPairs = pairsToPredict(model.labelPairs, inputs);
  const options = searchOf(inputs.values, inputs.nodes.source);
  const links = simpleUndirected(graph);
  // On other edges such a step would number its groups, or turn its axes, in another way.
  const seen =
    model.scope === 'same_graph'
      ? featureGraph(graph, holdOutLinks(links, labelPairs, model.split))
      : graph;
  const data = runSteps(recipe, seen, inputs, partOf(context, 0, STEPS_SHARE));
  const terms = termsOf(model.linkFeatures, data, graph.nodeCount);
  const width = terms.reduce((sum, term) => sum + ('dimension' in term ? term.dimension : 1), 0);
  requireFeasible(labelPairs, width, options);

  const scoring = { links, labelPairs, terms, classifier: share(model.classifier) };
  const found = searchLinks(scoring, options, partOf(context, STEPS_SHARE, 1));
  const summary = { pairs_scored: found.scored, cut_at_top_n: found.hasMore };
  return { pairs: found.pairs, summary };
}

/** What both training and predicting hold, given the bytes that each adds after the steps. */
function linkBytes(recipe: LinkRecipe, size: RunSize, after: number): number {
  const { peak, held } = stepsBytes(recipe, size);
  const widths = recipe.linkFeatures.map(({ type, properties }) =>
    type === 'same_category' ? 2 * properties.length : widthOf(recipe, properties, size),
  );
  const terms = 4 * size.nodeCount * widths.reduce((sum, width) => sum + width, 0);
  return simpleUndirectedBytes(size) + Math.max(peak, held + terms + after);
}

function splitBytes(size: RunSize, { testFraction, trainFraction }: SplitOptions): number {
  return graphBytes(size) + size.edgeCount * (12 + 24 * (testFraction + trainFraction));
}

export function linkTrainingBytes(
  recipe: LinkRecipe,
  size: RunSize,
  values: Inputs['values'],
): number {
  const split = splitOf(values);
  const heldLinks = size.edgeCount * (split.testFraction + split.trainFraction);
  const examples = heldLinks * (1 + (values.negative_ratio as number));
  const width = recipe.linkFeatures.reduce((sum, { type, properties }) => {
    if (type === 'cosine') return sum + 1;
    return sum + (type === 'same_category' ? properties.length : widthOf(recipe, properties, size));
  }, 0);
  const fitting = 4 * examples * width + trainingBytes(examples, width, 2);
  return splitBytes(size, split) + 28 * examples + linkBytes(recipe, size, fitting);
}

/** A kept pair in its heap, and as an array while the heaps are merged. */
const ENTRY_BYTES = 160;

export function linkSearchBytes(
  model: LinkPredictionModel,
  recipe: LinkRecipe,
  size: RunSize,
  values: Inputs['values'],
): number {
  const { nodeCount, threads } = size;
  const heaps = threads * ENTRY_BYTES * heapSize(searchOf(values));
  const search = heaps + nodeCount * (9 + 4 * threads);
  const split = model.scope === 'same_graph' ? splitBytes(size, model.split) : 0;
  return split + linkBytes(recipe, size, search);
}
