import { AppError } from '@graph-olap/domain';
import type { Algorithm } from './algorithm.js';
import { withRuntime } from './estimate.js';
import { BREADTH_ALGORITHMS, NETWORKX_ALGORITHMS } from './registry/breadth.js';
import { CORE_ALGORITHMS } from './registry/core.js';

/** An entry's own estimate counts its arrays; the registry adds what the runtime needs. */
function withRuntimeCosts(algorithm: Algorithm): Algorithm {
  return {
    ...algorithm,
    estimate: (size, values) => withRuntime(algorithm.estimate(size, values), size.threads),
  };
}

export const ALGORITHMS: readonly Algorithm[] = [...CORE_ALGORITHMS, ...BREADTH_ALGORITHMS].map(
  withRuntimeCosts,
);
const FINDABLE = [...ALGORITHMS, ...NETWORKX_ALGORITHMS.map(withRuntimeCosts)];

/** Also finds the kernels that stand in for NetworkX functions, as `networkx/<function>`. */
export function findAlgorithm(name: string): Algorithm {
  const algorithm = FINDABLE.find((one) => one.name === name);
  if (algorithm) return algorithm;
  const known = ALGORITHMS.map((candidate) => candidate.name).join(', ');
  throw new AppError('ALGORITHM_NOT_FOUND', `Algorithm ${name} not found. Choose from: ${known}.`, {
    algorithm_name: name,
  });
}
