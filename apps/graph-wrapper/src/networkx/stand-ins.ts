// Our own kernels for NetworkX's most used functions: the same values, faster, without Python.
import { NETWORKX_ALGORITHMS } from '@graph-olap/algorithms';
import type { Algorithm } from '@graph-olap/algorithms';
import type { AlgorithmInfoDto, AlgorithmRunDto } from '@graph-olap/contracts';
import { describeAlgorithm } from '../algorithms/discovery.js';
import { kernelMethod } from '../algorithms/method.js';
import type { Job } from './job.js';
import { readWeighting } from './weighting.js';

const PREFIX = 'networkx/';
const WEIGHED_AS_DISTANCE = ['closeness_centrality', 'harmonic_centrality'];

export function describeStandIns(): AlgorithmInfoDto[] {
  return NETWORKX_ALGORITHMS.map((algorithm) => ({
    ...describeAlgorithm(algorithm),
    name: algorithm.name.slice(PREFIX.length),
    type: 'networkx',
  }));
}

/** Undefined if there is no such kernel, or if it cannot take all that the request asks for. */
export function standInJob(name: string, asked: AlgorithmRunDto): Job | undefined {
  const algorithm = NETWORKX_ALGORITHMS.find((entry) => entry.name === PREFIX + name);
  if (!algorithm) return undefined;
  const weightParameter = WEIGHED_AS_DISTANCE.includes(name) ? 'distance' : 'weight';
  const { request, readsWeights } = readWeighting(asked, [weightParameter]);
  const { [weightParameter]: _weight, ...parameters } = request.parameters ?? {};
  if (request.weight_property != null && !algorithm.weights) return undefined;
  if (!takes(algorithm, parameters)) return undefined;
  const weights = readsWeights ? algorithm.weights : undefined;
  return {
    method: { ...kernelMethod(algorithm.name), algorithm: { ...algorithm, weights } },
    request: { ...request, parameters },
  };
}

/** A bad value of a parameter that the kernel has is left for the runner to refuse. */
function takes(algorithm: Algorithm, parameters: Record<string, unknown>): boolean {
  return Object.entries(parameters).every(([name, value]) => {
    if (value == null) return true;
    const isPerNode = typeof value === 'object' && !(value instanceof Number);
    return !isPerNode && algorithm.parameters.some((parameter) => parameter.name === name);
  });
}
