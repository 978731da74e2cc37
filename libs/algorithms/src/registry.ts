import { AppError } from '@graph-olap/domain';
import type { Algorithm } from './algorithm.js';
import { BREADTH_ALGORITHMS, NETWORKX_ALGORITHMS } from './registry/breadth.js';
import { CORE_ALGORITHMS } from './registry/core.js';

export const ALGORITHMS: readonly Algorithm[] = [...CORE_ALGORITHMS, ...BREADTH_ALGORITHMS];

/** Also finds the kernels that stand in for NetworkX functions, as `networkx/<function>`. */
export function findAlgorithm(name: string): Algorithm {
  const algorithm = [...ALGORITHMS, ...NETWORKX_ALGORITHMS].find((one) => one.name === name);
  if (algorithm) return algorithm;
  const known = ALGORITHMS.map((candidate) => candidate.name).join(', ');
  throw new AppError('ALGORITHM_NOT_FOUND', `Algorithm ${name} not found. Choose from: ${known}.`, {
    algorithm_name: name,
  });
}
