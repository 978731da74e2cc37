// What training leaves behind. It is plain JSON, so that it can be kept in a file.

export const MODEL_KINDS = ['graphsage', 'node_classification', 'link_prediction'] as const;
export type ModelKind = (typeof MODEL_KINDS)[number];

/** For each column of some features, what standardises it. */
export interface Scaling {
  means: number[];
  /** 1 / standard deviation, or 0 for a constant column. */
  factors: number[];
}

/** A row of `width` weights and then a bias for each class; with two classes, for the second only. */
export interface Classifier {
  classCount: number;
  width: number;
  weights: number[];
}

/** An algorithm that a pipeline runs, for a value or a vector on each node. */
export interface Step {
  algorithm: string;
  result_property: string;
  parameters: Record<string, unknown>;
}

export const LINK_FEATURE_TYPES = ['hadamard', 'cosine', 'l2', 'same_category'] as const;

export interface LinkFeature {
  type: (typeof LINK_FEATURE_TYPES)[number];
  properties: string[];
}

/** Where a step's results mean what they meant in training, from the widest to the narrowest. */
export const SCOPES = ['any_graph', 'same_nodes', 'same_graph'] as const;
export type Scope = (typeof SCOPES)[number];

interface Trained {
  metrics: Record<string, unknown>;
  /** How many numbers each node had in the stored properties that were read as features. */
  storedWidths: [property: string, width: number][];
}

export interface GraphSageModel extends Trained {
  kind: 'graphsage';
  featureProperties: string[];
  scaling: Scaling;
  /** Of the features, then of each layer's output. */
  widths: number[];
  weights: number[];
}

export interface Pipeline extends Trained {
  steps: Step[];
  /** Copies of the models that steps apply, which may since have been deleted or replaced. */
  stepModels: [name: string, model: TrainedModel][];
  scope: Scope;
  /** The steps that narrow the scope. */
  boundSteps: string[];
  /** Of as much of the training graph as the scope depends on. */
  fingerprint: string;
  classifier: Classifier;
}

export interface NodeClassificationModel extends Pipeline {
  kind: 'node_classification';
  featureProperties: string[];
  /** The user's values, as text. */
  classes: string[];
}

export interface SplitOptions {
  testFraction: number;
  trainFraction: number;
  seed: number;
}

export interface LinkPredictionModel extends Pipeline {
  kind: 'link_prediction';
  linkFeatures: LinkFeature[];
  labelPairs: [source: string, target: string][];
  split: SplitOptions;
}

export type TrainedModel = GraphSageModel | NodeClassificationModel | LinkPredictionModel;
export type Models = ReadonlyMap<string, TrainedModel>;

/** One label of a graph. Its nodes are those from `start` up to `end`. */
export interface LabelRange {
  name: string;
  start: number;
  end: number;
  /** Tells apart two choices among the label's nodes. Empty if all are chosen. */
  choice: string;
  /** The labels that its edge types lead to, which an undirected graph does not show. */
  pointsTo: string[];
}

/** The model that the parameter `model_name` names. The caller has checked its kind. */
export function appliedModel<Model extends TrainedModel>(
  values: Record<string, unknown>,
  models?: Models,
): Model {
  const model = models?.get(String(values.model_name));
  if (!model) throw new Error(`The run was not given the model ${values.model_name}.`);
  return model as Model;
}
