import type { Csr, Orientation } from './csr.js';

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

export interface NumberParameter {
  name: string;
  type: 'int' | 'float';
  default: number;
  min: number;
  max: number;
  description: string;
}

/** Names a node by its key, as `<name>_id`, with `<name>_label` where labels share keys. */
export interface NodeParameter {
  name: string;
  description: string;
}

export interface Inputs {
  /** The number parameters, and for each node parameter its node's number. */
  values: Record<string, number>;
  /** Takes the share of the work that is done, from 0 to 1. */
  onProgress(done: number): void;
}

export interface Outcome {
  /** One value for each node, if the algorithm `writes`. */
  values?: Float64Array | Uint32Array;
  /** The nodes of a path, if one was sought and found. */
  path?: number[];
  summary?: Record<string, number | boolean>;
}

/** All that discovery, parameter checks, memory checks and the runner know of an algorithm. */
export interface Algorithm {
  name: string;
  displayName: string;
  category: Category;
  description: string;
  longDescription: string;
  returns: string;
  parameters: NumberParameter[];
  nodeParameters: NodeParameter[];
  /** The type of its value for each node, if it has one. */
  writes?: 'DOUBLE' | 'INT64';
  /** Set if edge direction makes no difference: the form of graph that the kernel takes. */
  fixedOrientation?: Orientation;
  /** The kernel's own arrays, not counting the graph. */
  bytesPerNode: number;
  run(graph: Csr, inputs: Inputs): Outcome;
}
