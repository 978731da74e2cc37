import { checkParameters } from '@graph-olap/algorithms';
import type { Algorithm, CheckedParameters, Inputs } from '@graph-olap/algorithms';
import type { AlgorithmMode, AlgorithmRunDto } from '@graph-olap/contracts';
import { invalid, refuseFields } from '../http/invalid.js';
import type { LoadedGraph } from '../loading/loaded-graph.js';
import type { NamedGraph } from '../projections/projections.js';
import {
  LABEL_AND_TYPE_FIELDS,
  select,
  selectionKey,
  weightingOf,
} from '../projections/selection.js';
import type { Selection } from '../projections/selection.js';
import { checkWeighting } from '../projections/weights.js';
import { edgeDestination } from './edge-mode.js';
import type { ComputedOutcome, Method } from './method.js';
import { modeFor, propertyFor } from './mode.js';

/** A request that has been checked against its algorithm and the graph. */
export interface Plan extends CheckedParameters {
  method: Method;
  mode: AlgorithmMode;
  selection: Selection;
  named?: NamedGraph;
  /** The property to write or mutate, if any. */
  property?: string;
  /** The edge type to write, if any. `property` is then its score. */
  edgeType?: string;
  otherInputs?: Pick<Inputs, 'models' | 'labels'>;
  /** Has the kernel's outcome first, and gives the one to deliver. */
  finish?(outcome: ComputedOutcome): Promise<ComputedOutcome>;
}

/** Parameters that may also stand at the top of a request. */
export const PATH_FIELDS = [
  'source_id',
  'target_id',
  'source_label',
  'target_label',
  'max_depth',
] as const;

export function makePlan(
  method: Method,
  request: AlgorithmRunDto,
  graph: LoadedGraph,
  named?: NamedGraph,
): Plan {
  const { name, algorithm } = method;
  if (!algorithm.weights) {
    const problem = `has no effect: ${name} does not read weights. Leave it out`;
    refuseFields(request, ['weight_property', 'default_weight'], problem);
  }
  checkOrientation(method, request);
  if (algorithm.ignoresEdges) {
    const problem = `has no effect: ${name} does not read edges. Leave it out`;
    refuseFields(request, ['edge_type', 'relationship_types', 'orientation'], problem);
  }
  const selection = named
    ? viewOf(method, named, graph, request)
    : selectFor(method, graph, request);
  if (!named?.query) checkWeighting(selection);

  const checked = checkParameters(algorithm as Algorithm, givenParameters(request));
  const plan = { ...checked, method, selection, named };
  if (algorithm.writesEdges) return { ...plan, ...edgeDestination(method, request, graph) };
  refuseFields(request, ['result_edge_type'], `has no effect: ${name} does not find pairs`);
  const mode = modeFor(method, request);
  return { ...plan, mode, property: propertyFor(method, request, mode, selection.labels) };
}

function selectFor({ algorithm }: Method, graph: LoadedGraph, request: AlgorithmRunDto): Selection {
  const selection = select(graph, request, algorithm.defaultOrientation);
  return algorithm.ignoresEdges ? { ...selection, edges: [] } : selection;
}

function checkOrientation({ name, algorithm }: Method, { orientation }: AlgorithmRunDto): void {
  if (!algorithm.ignoresDirection) return;
  const problem = `has no effect: ${name} ignores edge direction`;
  // Whoever asks for a path in the natural orientation expects it to follow the edges.
  if (name === 'shortest_path' && orientation != null && orientation !== 'undirected') {
    throw invalid('orientation', `${problem}. For a path that follows it, use dijkstra`);
  }
  if (orientation === 'reverse') throw invalid('orientation', problem);
}

/** A run may see a named graph's edges in another orientation, or with other weights. */
function viewOf(
  { algorithm }: Method,
  named: NamedGraph,
  graph: LoadedGraph,
  request: AlgorithmRunDto,
): Selection {
  refuseFields(request, LABEL_AND_TYPE_FIELDS, 'has no effect beside graph. Send one of them');
  const own = named.selection;
  const asked = weightingOf(request);
  const isOwnWeight = asked?.property.toLowerCase() === own.weighting?.property.toLowerCase();
  const stale = own.edges.find(({ table }) => !graph.tables.includes(table));
  const isOpen = !named.isOriented && !named.query && !stale;
  const preferred =
    isOpen && !algorithm.ignoresDirection ? algorithm.defaultOrientation : undefined;
  const view = {
    ...own,
    orientation: request.orientation ?? preferred ?? own.orientation,
    weighting: !asked || (isOwnWeight && asked.fallback === undefined) ? own.weighting : asked,
  };
  if (selectionKey(view) === selectionKey(own)) return own;
  if (stale) {
    throw invalid(
      'graph',
      `${named.name} holds ${stale.table.name} as it was before it was written again, so its ` +
        'orientation and weights are fixed. Leave them out, or create another graph',
    );
  }
  if (!named.query) return view;
  throw invalid(
    'graph',
    `${named.name} is made from a query, so its orientation and weights are fixed. ` +
      'Leave them out, or create another graph',
  );
}

export function givenParameters(request: AlgorithmRunDto): Record<string, unknown> {
  const given = { ...request.parameters };
  for (const field of PATH_FIELDS.filter((name) => request[name] != null)) {
    if (given[field] != null && String(given[field]) !== String(request[field])) {
      throw invalid(field, `differs from parameters.${field}. Send only one of them`);
    }
    given[field] = request[field];
  }
  return given;
}

/** What the run goes by, defaults included, under the names that a request gives them. */
export function parametersInForce(plan: Plan): Record<string, unknown> {
  const { algorithm, otherParameters } = plan.method;
  const { orientation, weighting } = plan.selection;
  const inForce: Record<string, unknown> = { ...plan.values, ...otherParameters };
  for (const parameter of algorithm.parameters) {
    const { name, type } = parameter;
    if (type === 'property') {
      const names = plan.properties[name].map((property) => property.name);
      inForce[name] = parameter.many && names.length > 0 ? names : (names[0] ?? null);
    } else if (type === 'node' && plan.nodes[name].length > 0) {
      const [{ key, label }] = plan.nodes[name];
      if (parameter.many) inForce[`${name}_ids`] = plan.nodes[name].map((node) => node.key);
      else inForce[`${name}_id`] = key;
      if (label !== undefined) inForce[`${name}_label`] = label;
    }
  }
  if (plan.named) inForce.graph = plan.named.name;
  if (!algorithm.ignoresDirection && !algorithm.ignoresEdges) inForce.orientation = orientation;
  if (algorithm.weights && weighting) {
    inForce.weight_property = weighting.property;
    inForce.default_weight = weighting.fallback ?? null;
  }
  return inForce;
}
