import { AppError } from '@graph-olap/domain';
import type { Algorithm } from './algorithm.js';
import { withRuntime } from './estimate.js';
import { BREADTH_ALGORITHMS } from './registry/breadth.js';
import { CORE_ALGORITHMS } from './registry/core.js';
import { GRAPHSAGE } from './registry/graphsage.js';
import { linkPrediction } from './registry/link-prediction.js';
import { STAND_INS } from './registry/networkx.js';
import { nodeClassification } from './registry/node-classification.js';

/** These run a few short loops on one thread, so they compile the least. */
const SHORT_LOOPS = ['degree', 'wcc', 'scc', 'scc_kosaraju', 'bfs', 'dfs', 'sssp', 'shortest_path'];

/** An entry's own estimate counts its arrays; the registry adds what the runtime needs. */
function withRuntimeCosts(algorithm: Algorithm): Algorithm {
  const isShort = SHORT_LOOPS.includes(algorithm.name);
  return {
    ...algorithm,
    estimate: (size, values) =>
      withRuntime(algorithm.estimate(size, values), isShort ? 1 : Math.max(2, size.threads)),
  };
}

/** A pipeline's steps are drawn from these. */
const SINGLE = [...CORE_ALGORITHMS, ...BREADTH_ALGORITHMS, ...GRAPHSAGE];
const PIPELINES = [...nodeClassification(SINGLE), ...linkPrediction(SINGLE)];

export const ALGORITHMS: readonly Algorithm[] = [...SINGLE, ...PIPELINES].map(withRuntimeCosts);

/** Each is named `networkx/<function>`. */
export const NETWORKX_ALGORITHMS: readonly Algorithm[] = STAND_INS.map(withRuntimeCosts);

const FINDABLE = [...ALGORITHMS, ...NETWORKX_ALGORITHMS];

/** Also finds the kernels that stand in for NetworkX functions, as `networkx/<function>`. */
export function findAlgorithm(name: string): Algorithm {
  const algorithm = FINDABLE.find((one) => one.name === name);
  if (algorithm) return algorithm;
  const known = ALGORITHMS.map((candidate) => candidate.name).join(', ');
  throw new AppError('ALGORITHM_NOT_FOUND', `Algorithm ${name} not found. Choose from: ${known}.`, {
    algorithm_name: name,
  });
}
