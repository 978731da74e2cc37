import type { MessagePort } from 'node:worker_threads';
import { AppError } from '@graph-olap/domain';
import type { Inputs, Outcome } from '../algorithm.js';
import type { Graph, GraphSource } from '../csr.js';
import type { BoardMemory } from './board.js';

export interface KernelJob {
  algorithm: string;
  graph: Graph;
  inputs: Inputs;
  /** Shared. Its one element is the kernel's progress in percent. */
  progress: Int32Array;
}

/** Thread 0 leads, and has a port to each helper; a helper has one, to the lead. */
export interface ThreadSetup {
  thread: number;
  board: BoardMemory;
  ports: MessagePort[];
}

export type Request = { source: GraphSource } | { job: KernelJob };
export type Reply = { result: Graph | Outcome } | { failure: Failure };
export type HelperMessage = { loop: number; task: string; args: unknown } | 'release';

/** Cloning an error drops its class and its fields, so those of an AppError travel beside it. */
export interface Failure {
  error: unknown;
  fields?: Pick<AppError, 'code' | 'message' | 'details' | 'status'>;
}

export function toFailure(error: unknown): Failure {
  if (!(error instanceof AppError)) return { error };
  const { code, message, details, status } = error;
  return { error, fields: { code, message, details, status } };
}

export function toError({ error, fields }: Failure): unknown {
  return fields ? new AppError(fields.code, fields.message, fields.details, fields.status) : error;
}
