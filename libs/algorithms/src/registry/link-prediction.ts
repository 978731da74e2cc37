import type { Algorithm, CustomParameter, Inputs, NumberParameter } from '../algorithm.js';
import {
  linkSearchBytes,
  linkTrainingBytes,
  predictLinks,
  trainLinkPredictor,
} from '../learning/link-prediction.js';
import type { LinkRecipe } from '../learning/link-prediction.js';
import { checkLinkFeatures } from '../learning/links/pair-features.js';
import { appliedModel } from '../learning/model.js';
import type { LinkFeature, LinkPredictionModel, Models, Step } from '../learning/model.js';
import { checkName } from '../learning/names.js';
import { checkRecipe, finalSteps, needsOf } from '../learning/pipeline/recipe.js';
import { isGrouping } from '../learning/pipeline/scope.js';
import { bindSteps, stepsIn } from '../learning/pipeline/steps.js';
import type { BoundStep, Registry } from '../learning/pipeline/steps.js';
import { SEED } from './common-parameters.js';
import { CLASSIFIER, modelName, NEW_MODEL, stepsParameter } from './model-parameters.js';

const USED_AS = {
  hadamard: 'numbers',
  l2: 'numbers',
  cosine: 'direction',
  same_category: 'category',
} as const;

function usualFeature(step: BoundStep): LinkFeature {
  return { type: isGrouping(step) ? 'same_category' : 'hadamard', properties: [step.result] };
}

function recipeOf(
  registry: Registry,
  given: Step[],
  features: LinkFeature[] | null,
  models: Models = new Map(),
): LinkRecipe {
  const steps = bindSteps(registry, given, models);
  const linkFeatures = features ?? finalSteps(steps).map(usualFeature);
  const uses = linkFeatures.flatMap(({ type, properties }) =>
    properties.map((name) => ({ name, as: USED_AS[type] })),
  );
  const recipe = { steps, models, uses, linkFeatures };
  checkRecipe(recipe, 'link_features');
  return recipe;
}

function label(name: string, description: string): CustomParameter {
  const check = (value: unknown): string => checkName(name, value);
  return { name, type: 'string', required: false, check, description };
}

function fraction(name: string, purpose: string): NumberParameter {
  const description = `The share of the links to ${purpose}, which the steps do not see.`;
  return { name, type: 'float', default: 0.1, min: 0.0001, max: 0.45, description };
}

function train(registry: Registry): Algorithm {
  const recipeFor = (values: Inputs['values'], models?: Models): LinkRecipe =>
    recipeOf(registry, stepsIn(values), values.link_features as LinkFeature[] | null, models);
  return {
    name: 'link_prediction_train',
    displayName: 'Link prediction training',
    category: 'machine_learning',
    description: 'Learns to tell pairs of nodes that an edge joins from those that none does.',
    longDescription:
      'Hides some links to train on and some to test on, runs the steps on the other edges, and ' +
      'fits a logistic regression, with its penalty chosen by cross-validation. A stored property ' +
      'that was computed on the whole graph has seen the hidden links, and flatters the scores.',
    returns: 'A model for link_prediction_predict, and its scores on the held-out links.',
    parameters: [
      ...NEW_MODEL,
      stepsParameter(registry),
      {
        name: 'link_features',
        type: 'objects',
        required: false,
        check: checkLinkFeatures,
        description:
          'Objects with properties and a type: hadamard, cosine, l2 or same_category. By default, ' +
          'hadamard of each result that no later step reads, or same_category if it is a grouping.',
      },
      label('source_label', 'With target_label, learns only the links between these labels.'),
      label('target_label', 'The label at the other end of the links to learn.'),
      fraction('test_fraction', 'score the model on'),
      fraction('train_fraction', 'train on'),
      {
        name: 'negative_ratio',
        type: 'int',
        default: 1,
        min: 1,
        max: 1000,
        description: 'How many pairs without an edge to draw for each held-out link.',
      },
      ...CLASSIFIER,
    ],
    trains: 'link_prediction',
    weights: 'non-negative',
    defaultOrientation: 'undirected',
    needs: (values, models) => needsOf(recipeFor(values, models)),
    estimate: (size, values) => linkTrainingBytes(recipeFor(values, size.models), size, values),
    run: (graph, inputs, context) =>
      trainLinkPredictor(recipeFor(inputs.values, inputs.models), graph, inputs, context),
  };
}

function predict(registry: Registry): Algorithm {
  const recipeFor = ({ steps, linkFeatures, stepModels }: LinkPredictionModel): LinkRecipe =>
    recipeOf(registry, steps, linkFeatures, new Map(stepModels));
  return {
    name: 'link_prediction_predict',
    displayName: 'Link prediction',
    category: 'machine_learning',
    description: 'Finds the likeliest links that the graph does not have, by a trained model.',
    longDescription:
      "Runs the model's steps again, and scores pairs that no edge joins in either direction: " +
      'all of them, or those that short random walks meet.',
    returns: 'Rows of source, target and score, which is a probability. A pair comes once.',
    parameters: [
      modelName('A model that link_prediction_train made.'),
      {
        name: 'top_n',
        type: 'int',
        default: 100,
        min: 1,
        max: 1_000_000,
        description: 'The most pairs to give, over the whole graph.',
      },
      {
        name: 'threshold',
        type: 'float',
        default: 0,
        min: 0,
        max: 1,
        description: 'The lowest probability to give.',
      },
      {
        name: 'source',
        type: 'node',
        required: false,
        many: true,
        description: 'the only nodes to find links for',
      },
      {
        name: 'walks_per_node',
        type: 'int',
        default: null,
        min: 1,
        max: 100_000,
        description: 'Scores only the pairs that this many walks of three steps meet, not all.',
      },
      SEED,
    ],
    writesEdges: true,
    applies: 'link_prediction',
    weights: 'non-negative',
    defaultOrientation: 'undirected',
    needs: (values, models) => needsOf(recipeFor(appliedModel(values, models))),
    estimate(size, values) {
      const model = appliedModel<LinkPredictionModel>(values, size.models);
      return linkSearchBytes(model, recipeFor(model), size, values);
    },
    run(graph, inputs, context) {
      const model = appliedModel<LinkPredictionModel>(inputs.values, inputs.models);
      return predictLinks(model, recipeFor(model), graph, inputs, context);
    },
  };
}

/** @param registry The algorithms that steps may run. */
export function linkPrediction(registry: Registry): Algorithm[] {
  return [train(registry), predict(registry)];
}
