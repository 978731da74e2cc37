import type { Graph, Orientation } from './csr.js';
import type { GraphSize } from './estimate.js';
import type { LabelRange, ModelKind, Models, TrainedModel } from './learning/model.js';
import type { KernelContext } from './parallel/context.js';
import type { CheckedParameters } from './parameters.js';

export const CATEGORIES = [
  'centrality',
  'community',
  'pathfinding',
  'clustering',
  'similarity',
  'traversal',
  'link_prediction',
  'embedding',
  'machine_learning',
  'other',
] as const;
export type Category = (typeof CATEGORIES)[number];

interface Described {
  name: string;
  description: string;
}

export interface NumberParameter extends Described {
  type: 'int' | 'float';
  default: number | null;
  min: number;
  max: number;
}

/** From 1 to `maxLength` numbers, each from `min` to `max`. */
export interface ListParameter extends Described {
  type: 'ints' | 'floats';
  default: number[];
  min: number;
  max: number;
  maxLength: number;
}

export interface BoolParameter extends Described {
  type: 'bool';
  default: boolean;
}

export interface ChoiceParameter extends Described {
  type: 'choice';
  choices: readonly string[];
  default: string;
}

/**
 * Given as `<name>_id`, or `<name>_ids` if `many`, with `<name>_label` where labels share keys.
 * Its description completes "The key of …".
 */
export interface NodeParameter extends Described {
  type: 'node';
  required: boolean;
  many?: boolean;
}

/**
 * Names a node property, or several if `many`: as numbers, as categories of any scalar type, or as
 * features, which are numbers or lists of them.
 */
export interface PropertyParameter extends Described {
  type: 'property';
  as: 'number' | 'category' | 'feature';
  required: boolean;
  many?: boolean;
}

/** Text, or a list of names or of objects, that the algorithm checks in its own way. */
export interface CustomParameter extends Described {
  type: 'string' | 'list' | 'objects';
  required: boolean;
  /** Gives the value in force, or throws ValidationError. It is not asked about null. */
  check(value: unknown): string | string[] | object[];
}

export type ValueParameter =
  NumberParameter | ListParameter | BoolParameter | ChoiceParameter | CustomParameter;
export type Parameter = ValueParameter | NodeParameter | PropertyParameter;

export interface NodeProperty {
  name: string;
  /** NaN is NULL. For a category, the index into `categories`. */
  values: Float64Array;
  /** The distinct values as text, in the property's own sort order. */
  categories?: string[];
}

/** A row of `dimension` floats for each node, in a shared array. A row of NaN is NULL. */
export interface Vectors {
  dimension: number;
  values: Float32Array;
}

/** A property that was asked for as a feature. Its arrays are shared. */
export type Feature = { name: string } & (
  | { kind: 'number'; values: Float64Array }
  | ({ kind: 'vector' } & Vectors)
  /** Node u's list is `values[offsets[u]]` up to `offsets[u + 1]`, unless `isNull[u]`. */
  | { kind: 'integers'; offsets: Uint32Array; values: BigInt64Array; isNull: Uint8Array }
);

export interface Inputs {
  values: Record<string, number | number[] | boolean | string | string[] | object[] | null>;
  /** By parameter name, as node numbers; empty if left out. */
  nodes: Record<string, number[]>;
  properties: Record<string, NodeProperty[]>;
  /** The properties of the parameters that take features. */
  features: Record<string, Feature[]>;
  /** Each node's place in key order (then label order). Given if the algorithm `needsKeyOrder`. */
  keyOrder?: Uint32Array;
  /** The models that its parameters name, if it `trains` or `applies` one. */
  models?: Models;
  /** Given with `models`. */
  labels?: LabelRange[];
}

/** `node` and `nodes` hold node numbers, which the wrapper turns into keys. */
export interface Column {
  name: string;
  type: 'INT64' | 'DOUBLE' | 'STRING' | 'BOOL' | 'LIST<DOUBLE>' | 'node' | 'nodes';
  values: ArrayLike<number | string | boolean | number[] | null>;
}

/** Directed pairs of node numbers, by source and then best first. */
export interface ScoredPairs {
  sources: Uint32Array;
  targets: Uint32Array;
  scores: Float64Array;
}

export interface Outcome {
  /** If it `trains`. */
  model?: TrainedModel;
  /** One for each node, if the algorithm `writes`. NaN is NULL, also for an INT64 result. */
  values?: Float64Array | Uint32Array;
  /** More columns for the streamed rows of `values`. */
  beside?: Column[];
  /** In place of `values`, if it writes a `VECTOR`. */
  vectors?: Vectors;
  /** If it `writesEdges`. */
  pairs?: ScoredPairs;
  /** The rows of an algorithm that has no value for each node: paths, tree edges, profiles. */
  table?: Column[];
  /** The nodes of a path, if one was sought and found. Its cost is in `summary`. */
  path?: number[];
  summary?: Record<string, number | boolean | string | string[] | number[][] | null>;
}

export interface RunSize extends GraphSize {
  threads: number;
  /** The distinct values of `community_property`, for an algorithm that takes one. */
  groupCount?: number;
  /** The numbers that a node has in all the features, for an algorithm that takes some. */
  featureWidth?: number;
  models?: Models;
}

/** What a run reads that its parameters do not name directly. */
export interface Needs extends Pick<CheckedParameters, 'nodes' | 'properties'> {
  keyOrder: boolean;
  weights: boolean;
}

/** All that discovery, parameter checks, memory checks and the runner know of an algorithm. */
export interface Algorithm {
  name: string;
  displayName: string;
  category: Category;
  description: string;
  longDescription: string;
  returns: string;
  parameters: Parameter[];
  /** The type of its value for each node, if it has one. */
  writes?: 'DOUBLE' | 'INT64' | 'VECTOR';
  /** Its result is scored pairs, which mode `write` stores as a new edge type. */
  writesEdges?: boolean;
  /** It reads only node properties, so no edges need be projected. */
  ignoresEdges?: boolean;
  /** Set if it reads edge weights. The caller refuses NULL and unsuitable ones. */
  weights?: 'non-negative' | 'any';
  /** Direction makes no difference, so it takes a graph of any orientation. */
  ignoresDirection?: boolean;
  /** The orientation to project when the user names none; by default, natural. */
  defaultOrientation?: Orientation;
  needsKeyOrder?: boolean;
  /** It makes a model of this kind, to be kept under its parameter `model_name`. */
  trains?: ModelKind;
  /** It reads the model that `model_name` names, which must be of this kind. */
  applies?: ModelKind;
  /** For one that `trains` or `applies`. Throws ValidationError if its parameters do not agree. */
  needs?(values: Inputs['values'], models: Models): Needs;
  /** Peak bytes beyond the graph itself; never under, and at most twice, what is measured. */
  estimate(size: RunSize, values: Inputs['values']): number;
  /** Synchronous, on the pool's lead thread. Throws ValidationError for input it cannot take. */
  run(graph: Graph, inputs: Inputs, context: KernelContext): Outcome;
}
