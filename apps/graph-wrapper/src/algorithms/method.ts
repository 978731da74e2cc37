import { findAlgorithm } from '@graph-olap/algorithms';
import type { Algorithm, Graph, Inputs, Outcome } from '@graph-olap/algorithms';
import type { AlgorithmType } from '@graph-olap/contracts';
import type { Dictionary } from '../engine/graph-engine.js';
import type { RunContext } from './execution.js';

export interface ComputeContext extends RunContext {
  /** The keys, as text, of these node numbers. */
  keysOf(nodes: ArrayLike<number>): Promise<string[]>;
  /** The numbers of the nodes with these keys. Throws if one is unknown or shared by labels. */
  nodesOf(keys: string[]): Promise<number[]>;
}

export interface ComputedOutcome extends Omit<Outcome, 'summary'> {
  /** Becomes the execution's `result`. */
  summary?: Record<string, unknown>;
  /** The type of `values`, where only the run can tell. Otherwise the algorithm's `writes`. */
  valueType?: 'DOUBLE' | 'INT64';
  /** If given, `values` are indices into it. */
  dictionary?: Dictionary;
}

/** Something to run under the lock, on a projection, in any mode. */
export interface Method {
  /** As the user named it. */
  name: string;
  type: AlgorithmType;
  /** For the execution: `kernel`, or else the program that `compute` calls. */
  implementation: string;
  /**
   * Its parameters, weights and estimate. If it `writes` but a run gives no `values`, nothing is
   * written and the run's rows are kept instead.
   */
  algorithm: Omit<Algorithm, 'run'>;
  /** Runs in place of the registry's kernel of that name. It must stop when the signal aborts. */
  compute?(graph: Graph, inputs: Inputs, context: ComputeContext): Promise<ComputedOutcome>;
  /** Parameters that `compute` takes without `algorithm` declaring them, for the execution. */
  otherParameters?: Record<string, unknown>;
}

/** A registry entry. `networkx/<function>` is a run of type `networkx`, under the function's name. */
export function kernelMethod(entry: string): Method {
  const algorithm = findAlgorithm(entry);
  const name = entry.replace(/^networkx\//, '');
  return {
    name,
    type: name === entry ? 'native' : 'networkx',
    implementation: 'kernel',
    algorithm,
  };
}
