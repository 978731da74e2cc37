import assert from 'node:assert/strict';
import type { Inputs, Outcome } from '../algorithm.js';
import type { Graph } from '../csr.js';
import { oneThreadContext } from '../parallel/context.js';
import { KernelPool } from '../parallel/kernel-pool.js';
import { checkParameters } from '../parameters.js';
import { findAlgorithm } from '../registry.js';
import { sharedInt32 } from '../shared-arrays.js';

/** Built by `npm test`, or by `node tools/build/build.js algorithms`. */
export const KERNEL_ENTRY = new URL('../../../../dist/algorithms/kernel.js', import.meta.url);

/** Parameters as a user gives them, a node's key being its number. */
type Given = Record<string, unknown>;

export function inputsOf(name: string, given: Given = {}, rest: Partial<Inputs> = {}): Inputs {
  const { values, nodes } = checkParameters(findAlgorithm(name), given);
  const numbered = Object.entries(nodes).map(([parameter, references]) => [
    parameter,
    references.map(({ key }) => Number(key)),
  ]);
  return { values, nodes: Object.fromEntries(numbered), properties: {}, features: {}, ...rest };
}

/** Runs a registered algorithm on the calling thread. */
export function runHere(
  name: string,
  graph: Graph,
  given?: Given,
  rest?: Partial<Inputs>,
): Outcome {
  return findAlgorithm(name).run(graph, inputsOf(name, given, rest), oneThreadContext());
}

/** Real pools of 1 and 4 threads. Close them after the tests. */
export class TestPools {
  private readonly pools = [1, 4].map((threads) => new KernelPool(KERNEL_ENTRY, threads));

  /** Runs on both pools, and fails unless they agree bit for bit. */
  async run(name: string, graph: Graph, given?: Given, rest?: Partial<Inputs>): Promise<Outcome> {
    const inputs = inputsOf(name, given, rest);
    const job = { algorithm: name, graph, inputs, progress: sharedInt32(1) };
    const { signal } = new AbortController();
    const [alone, together] = await Promise.all(this.pools.map((pool) => pool.run(job, signal)));
    assert.deepEqual(together, alone, `${name} differs between 1 and 4 threads.`);
    return together;
  }

  async close(): Promise<void> {
    await Promise.all(this.pools.map((pool) => pool.close()));
  }
}
