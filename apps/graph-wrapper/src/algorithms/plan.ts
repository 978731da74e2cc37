import { checkParameters, estimateBytes } from '@graph-olap/algorithms';
import type { Algorithm, CheckedParameters, Orientation } from '@graph-olap/algorithms';
import type { AlgorithmRunDto } from '@graph-olap/contracts';
import { ValidationError } from '@graph-olap/domain';
import { totalRows } from '../loading/loaded-graph.js';
import type { LoadedGraph } from '../loading/loaded-graph.js';
import { select } from './selection.js';
import type { Selection } from './selection.js';

/** A request that has been checked against its algorithm and the graph. */
export interface Plan extends Selection, CheckedParameters {
  algorithm: Algorithm;
  orientation: Orientation;
  /** The property to write, if any. */
  property?: string;
}

const PATH_FIELDS = [
  'source_id',
  'target_id',
  'source_label',
  'target_label',
  'max_depth',
] as const;
const UNSUPPORTED = {
  graph: 'there are no named graphs. Choose with node_labels and relationship_types',
  weight_property: 'every edge counts as 1. Leave it out',
  default_weight: 'every edge counts as 1. Leave it out',
};
const IDENTIFIER = /^\p{L}[\p{L}\p{N}_]*$/u;

function invalid(field: string, problem: string): ValidationError {
  return new ValidationError(`${field} ${problem}.`, { field });
}

export function makePlan(algorithm: Algorithm, request: AlgorithmRunDto, graph: LoadedGraph): Plan {
  for (const [field, reason] of Object.entries(UNSUPPORTED)) {
    if (Reflect.get(request, field) != null) throw invalid(field, `is not supported: ${reason}`);
  }
  const selection = select(graph, request);
  const pathFields = PATH_FIELDS.filter((field) => request[field] != null);
  const given = Object.fromEntries(pathFields.map((field) => [field, request[field]]));
  return {
    ...selection,
    ...checkParameters(algorithm, { ...request.parameters, ...given }),
    algorithm,
    orientation: orientationFor(algorithm, request),
    property: propertyFor(algorithm, request, selection),
  };
}

export function requireMemory(plan: Plan, freeBytes: number): void {
  const needed = estimateBytes(plan.algorithm, {
    nodeCount: totalRows(plan.labels),
    edgeCount: totalRows(plan.edges.map(({ table }) => table)),
    orientation: plan.orientation,
  });
  if (needed <= freeBytes) return;
  const megabytes = (bytes: number): number => Math.ceil(bytes / 2 ** 20);
  throw new ValidationError(
    `${plan.algorithm.name} needs about ${megabytes(needed)} MB, and the instance has ` +
      `${megabytes(freeBytes)} MB free. Raise its memory_gb, or choose fewer edge types.`,
    { estimated_bytes: needed, free_bytes: freeBytes },
  );
}

function orientationFor(algorithm: Algorithm, { orientation }: AlgorithmRunDto): Orientation {
  if (algorithm.fixedOrientation && orientation && orientation !== 'undirected') {
    throw invalid('orientation', `has no effect: ${algorithm.name} ignores edge direction`);
  }
  return algorithm.fixedOrientation ?? orientation ?? 'natural';
}

function propertyFor(
  algorithm: Algorithm,
  request: AlgorithmRunDto,
  { labels }: Selection,
): string | undefined {
  const field = 'result_property';
  const property = request.result_property;
  if (!algorithm.writes && property) {
    throw invalid(field, `has no effect: ${algorithm.name} has no value for each node`);
  }
  if (!algorithm.writes || request.write_back === false) return undefined;
  if (!property) throw invalid(field, 'is required: the name under which to store the results');
  if (!IDENTIFIER.test(property) || property.toLowerCase() === 'rowid') {
    throw invalid(field, 'must be a letter followed by letters, digits or _, and not rowid');
  }
  const mapped = labels.find(({ columns }) =>
    columns.some(({ name }) => name.toLowerCase() === property.toLowerCase()),
  );
  if (mapped) {
    throw invalid(
      field,
      `${property} would overwrite mapped data of ${mapped.name}. Choose another name`,
    );
  }
  return property;
}
