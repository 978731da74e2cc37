import { graphBytes } from '@graph-olap/algorithms';
import type { RunSize } from '@graph-olap/algorithms';
import { sizeOf, transferBytes } from '../projections/size.js';
import type { Plan } from './plan.js';

export interface Estimate {
  node_count: number;
  edge_count: number;
  graph_bytes: number;
  algorithm_bytes: number;
  /** All that the run adds: the algorithm, and the projection unless that is in memory. */
  estimated_bytes: number;
}

export interface RunFacts extends Pick<RunSize, 'threads' | 'groupCount' | 'featureWidth'> {
  /** What reading the features takes. */
  featureBytes?: number;
}

/** As the engine sends it, for the selected nodes, as categories, and in the pool. */
const PROPERTY_BYTES = 4 * Float64Array.BYTES_PER_ELEMENT;

export function estimateRun(
  plan: Plan,
  { featureBytes = 0, ...run }: RunFacts,
  isProjected: boolean,
): Estimate {
  const { algorithm } = plan.method;
  const size = sizeOf(plan.selection, plan.named?.edgeCount);
  const propertyCount = Object.values(plan.properties)
    .flat()
    .filter(({ as }) => as !== 'feature').length;
  const columnCount = propertyCount + (algorithm.needsKeyOrder ? 1 : 0);
  const isWeighted = size.isWeighted && algorithm.weights !== undefined;
  const kernelBytes = algorithm.estimate({ ...size, isWeighted, ...run }, plan.values);
  const algorithmBytes = Math.ceil(
    kernelBytes + featureBytes + columnCount * size.nodeCount * PROPERTY_BYTES,
  );
  const projectingBytes = isProjected ? 0 : graphBytes(size) + transferBytes(size);
  return {
    node_count: size.nodeCount,
    edge_count: size.edgeCount,
    graph_bytes: graphBytes(size),
    algorithm_bytes: algorithmBytes,
    estimated_bytes: algorithmBytes + projectingBytes,
  };
}
