import type { Graph, Orientation } from './csr.js';
import type { GraphSize } from './estimate.js';
import type { KernelContext } from './parallel/context.js';

export const CATEGORIES = [
  'centrality',
  'community',
  'pathfinding',
  'clustering',
  'similarity',
  'traversal',
  'link_prediction',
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

/** Names a node property, or several if `many`: as numbers, or as categories of any scalar type. */
export interface PropertyParameter extends Described {
  type: 'property';
  as: 'number' | 'category';
  required: boolean;
  many?: boolean;
}

export type ValueParameter = NumberParameter | BoolParameter | ChoiceParameter;
export type Parameter = ValueParameter | NodeParameter | PropertyParameter;

export interface NodeProperty {
  name: string;
  /** NaN is NULL. For a category, the index into `categories`. */
  values: Float64Array;
  /** The distinct values as text, in the property's own sort order. */
  categories?: string[];
}

export interface Inputs {
  values: Record<string, number | boolean | string | null>;
  /** By parameter name, as node numbers; empty if left out. */
  nodes: Record<string, number[]>;
  properties: Record<string, NodeProperty[]>;
  /** Each node's place in key order (then label order). Given if the algorithm `needsKeyOrder`. */
  keyOrder?: Uint32Array;
}

/** `node` and `nodes` hold node numbers, which the wrapper turns into keys. */
export interface Column {
  name: string;
  type: 'INT64' | 'DOUBLE' | 'STRING' | 'BOOL' | 'LIST<DOUBLE>' | 'node' | 'nodes';
  values: ArrayLike<number | string | boolean | number[] | null>;
}

export interface Outcome {
  /** One for each node, if the algorithm `writes`. NaN is NULL, also for an INT64 result. */
  values?: Float64Array | Uint32Array;
  /** The rows of an algorithm that has no value for each node: paths, tree edges, profiles. */
  table?: Column[];
  /** The nodes of a path, if one was sought and found. Its cost is in `summary`. */
  path?: number[];
  summary?: Record<string, number | boolean | string | null>;
}

export interface RunSize extends GraphSize {
  threads: number;
  /** The distinct values of `community_property`, for an algorithm that takes one. */
  groupCount?: number;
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
  writes?: 'DOUBLE' | 'INT64';
  /** Set if it reads edge weights. The caller refuses NULL and unsuitable ones. */
  weights?: 'non-negative' | 'any';
  /** Direction makes no difference, so it takes a graph of any orientation. */
  ignoresDirection?: boolean;
  /** The orientation to project when the user names none; by default, natural. */
  defaultOrientation?: Orientation;
  needsKeyOrder?: boolean;
  /** Peak bytes beyond the graph itself; never under, and at most twice, what is measured. */
  estimate(size: RunSize, values: Inputs['values']): number;
  /** Synchronous, on the pool's lead thread. Throws ValidationError for input it cannot take. */
  run(graph: Graph, inputs: Inputs, context: KernelContext): Outcome;
}
