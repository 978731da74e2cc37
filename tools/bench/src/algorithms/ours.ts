import { setTimeout } from 'node:timers/promises';
import { checkParameters, findAlgorithm, KernelPool, sharedInt32 } from '@graph-olap/algorithms';
import type { Graph, KernelJob } from '@graph-olap/algorithms';

export const NEVER = new AbortController().signal;

export function startPool(threads: number): KernelPool {
  return new KernelPool(new URL('./kernel.js', import.meta.url), threads);
}

/** @param given Parameters as a user gives them, a node's key being its number. */
export function jobOf(algorithm: string, graph: Graph, given: Record<string, unknown>): KernelJob {
  const checked = checkParameters(findAlgorithm(algorithm), given);
  const nodes: Record<string, number[]> = {};
  for (const [name, keys] of Object.entries(checked.nodes)) {
    nodes[name] = keys.map(({ key }) => Number(key));
  }
  const inputs = { values: checked.values, nodes, properties: {}, features: {} };
  return { algorithm, graph, inputs, progress: sharedInt32(1) };
}

/** Starts the threads, or lets them free the last run's arrays, so that no later run pays for it. */
export async function settle(pool: KernelPool): Promise<void> {
  await setTimeout(50);
  await pool.project({ nodeCount: 0, blocks: [], orientation: 'natural' }, NEVER);
}
