import { sameName } from '@graph-olap/domain';
import type { Algorithm, Inputs } from '../algorithm.js';
import { appliedModel } from '../learning/model.js';
import type { Models, NodeClassificationModel, Step } from '../learning/model.js';
import { checkNames } from '../learning/names.js';
import {
  classificationBytes,
  predictClasses,
  trainNodeClassifier,
} from '../learning/node-classification.js';
import { checkRecipe, finalSteps, needsOf } from '../learning/pipeline/recipe.js';
import type { Recipe } from '../learning/pipeline/recipe.js';
import { bindSteps, stepsIn } from '../learning/pipeline/steps.js';
import type { Registry } from '../learning/pipeline/steps.js';
import { distinctNames, FEATURES, storedFeatures } from '../learning/stored-features.js';
import { invalid } from '../parameters.js';
import { CLASSIFIER, modelName, NEW_MODEL, stepsParameter } from './model-parameters.js';

function recipeOf(
  registry: Registry,
  given: Step[],
  names: string[] | null,
  models: Models = new Map(),
): Recipe {
  const steps = bindSteps(registry, given, models);
  const used = distinctNames(names ?? finalSteps(steps).map(({ result }) => result));
  const recipe: Recipe = { steps, models, uses: used.map((name) => ({ name, as: 'numbers' })) };
  checkRecipe(recipe, FEATURES);
  return recipe;
}

function refuseTargetAsFeature(inputs: Inputs): void {
  const [{ name }] = inputs.properties.target_property;
  if (!storedFeatures(inputs).some((feature) => sameName(feature.name, name))) return;
  throw invalid('target_property', `${name} is also a feature, which gives the answer away`);
}

function train(registry: Registry): Algorithm {
  const recipeFor = (values: Inputs['values'], models?: Models): Recipe =>
    recipeOf(registry, stepsIn(values), values.feature_properties as string[] | null, models);
  return {
    name: 'node_classification_train',
    displayName: 'Node classification training',
    category: 'machine_learning',
    description: 'Learns to predict a property of nodes from others, and from the graph.',
    longDescription:
      'Runs the steps, holds out a share of each class, and fits a logistic regression to the ' +
      'rest, with its penalty chosen by cross-validation. Nodes whose target is NULL are no examples.',
    returns: 'A model for node_classification_predict, and its scores on the held-out nodes.',
    parameters: [
      ...NEW_MODEL,
      {
        name: 'target_property',
        type: 'property',
        as: 'category',
        required: true,
        description: 'The property whose values are the classes.',
      },
      stepsParameter(registry),
      {
        name: FEATURES,
        type: 'list',
        required: false,
        check: (value) => checkNames(FEATURES, value),
        description:
          "Stored properties and steps' results; by default, the results that no later step reads.",
      },
      {
        name: 'test_fraction',
        type: 'float',
        default: 0.3,
        min: 0.001,
        max: 0.9,
        description: 'The share of each class to hold out, for the scores.',
      },
      ...CLASSIFIER,
    ],
    trains: 'node_classification',
    weights: 'non-negative',
    defaultOrientation: 'undirected',
    needs: (values, models) => needsOf(recipeFor(values, models)),
    estimate: (size, values) =>
      classificationBytes(recipeFor(values, size.models), size, size.groupCount ?? 2),
    run(graph, inputs, context) {
      refuseTargetAsFeature(inputs);
      return trainNodeClassifier(recipeFor(inputs.values, inputs.models), graph, inputs, context);
    },
  };
}

function predict(registry: Registry): Algorithm {
  const recipeFor = ({ steps, featureProperties, stepModels }: NodeClassificationModel): Recipe =>
    recipeOf(registry, steps, featureProperties, new Map(stepModels));
  return {
    name: 'node_classification_predict',
    displayName: 'Node classification',
    category: 'machine_learning',
    description: 'Predicts the class of every node by a trained model.',
    longDescription:
      "Runs the model's steps again, and then its classifier. The summary lists the classes in " +
      'the order of their probabilities.',
    returns:
      "The likeliest class for each node, in the target's type; streamed, with its probability.",
    parameters: [
      modelName('A model that node_classification_train made.'),
      {
        name: 'output',
        type: 'choice',
        choices: ['class', 'probability', 'probabilities'],
        default: 'class',
        description:
          "A node's value: its likeliest class, that one's probability, or every class's.",
      },
    ],
    writes: 'INT64',
    applies: 'node_classification',
    weights: 'non-negative',
    defaultOrientation: 'undirected',
    needs: (values, models) => needsOf(recipeFor(appliedModel(values, models))),
    estimate(size, values) {
      const model = appliedModel<NodeClassificationModel>(values, size.models);
      return classificationBytes(recipeFor(model), size, model.classes.length);
    },
    run(graph, inputs, context) {
      const model = appliedModel<NodeClassificationModel>(inputs.values, inputs.models);
      return predictClasses(model, recipeFor(model), graph, inputs, context);
    },
  };
}

/** @param registry The algorithms that steps may run. */
export function nodeClassification(registry: Registry): Algorithm[] {
  return [train(registry), predict(registry)];
}
