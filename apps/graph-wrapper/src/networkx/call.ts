import type { NodeParameter, PropertyParameter } from '@graph-olap/algorithms';
import type { AlgorithmInfoDto, AlgorithmRunDto } from '@graph-olap/contracts';
import { invalid } from '../http/invalid.js';
import { readEnds } from './ends.js';
import { readWeighting } from './weighting.js';

/** A request that has been checked against a function's signature. */
export interface Call {
  info: AlgorithmInfoDto;
  /** For the function. */
  parameters: Record<string, unknown>;
  /** The parameter that is to name the edges' weights, if the function reads them. */
  weightParameter?: string;
  /** The parameters that name node properties, which have to be fetched. */
  properties: PropertyParameter[];
  /** The ends of a path that came with a label, which the runner has to find. */
  labelledEnds: NodeParameter[];
  /** For the runner, which sees only those parameters. */
  request: AlgorithmRunDto;
}

const DEFAULT_SEED = 42;
const WEIGHT_PARAMETERS = ['capacity', 'distance', 'weight', 'attr'];
const CATEGORY_PARAMETERS = ['attribute', 'community', 'label_name', 'node_attr'];
const NUMBER_PARAMETERS = ['demand', 'node_weight'];
const READS_ATTRIBUTE_AS_NUMBER = ['numeric_assortativity_coefficient', 'percolation_centrality'];
const WEIGHS_NODES = [
  'approximation.min_weighted_dominating_set',
  'approximation.min_weighted_vertex_cover',
  'max_weight_clique',
];

/** These stand for a property that the graph need not have. */
const OPTIONAL_DEFAULTS: unknown[] = ['percolation'];

export function makeCall(info: AlgorithmInfoDto, asked: AlgorithmRunDto): Call {
  const names = info.parameters.map(({ name }) => name);
  const ends = readEnds(asked);
  const parameters = asPlainJson(ends.parameters);
  checkNames(info, parameters);
  if (names.includes('seed')) parameters.seed ??= DEFAULT_SEED;

  const weightParameters = WEIGHT_PARAMETERS.filter(
    (name) => names.includes(name) && weighsEdges(info.name, name),
  );
  const { request, readsWeights } = readWeighting(ends.request, weightParameters);
  const named = weightParameters.find((name) => parameters[name] != null);

  const properties: PropertyParameter[] = [];
  const propertyNames: Record<string, unknown> = {};
  for (const { name, default: byDefault, description } of info.parameters) {
    const as = propertyKind(info.name, name);
    if (!as) continue;
    properties.push({ name, type: 'property', as, required: false, description });
    const fallback = OPTIONAL_DEFAULTS.includes(byDefault) ? null : byDefault;
    propertyNames[name] = name in parameters ? parameters[name] : fallback;
  }

  // Only the run can tell whether there is a value for each node, so none is asked for up front.
  const isBare = request.result_property == null && request.write_back !== false;
  const mode = request.mode ?? (isBare ? 'stream' : undefined);
  return {
    info,
    parameters,
    weightParameter: readsWeights ? (named ?? weightParameters[0]) : undefined,
    properties,
    labelledEnds: ends.labelled,
    request: { ...request, mode, parameters: { ...propertyNames, ...ends.forRunner } },
  };
}

function asPlainJson(parameters: Record<string, unknown>): Record<string, unknown> {
  const asText = (_key: string, value: unknown): unknown =>
    typeof value === 'bigint' ? String(value) : value;
  return JSON.parse(JSON.stringify(parameters, asText));
}

function checkNames(info: AlgorithmInfoDto, given: Record<string, unknown>): void {
  const names = info.parameters.map(({ name }) => name);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const problem = `is not a parameter of ${info.name}, which takes ${names.join(', ') || 'none'}`;
    throw invalid(`parameters.${unknown}`, problem);
  }
  const missing = info.parameters.find(({ name, required }) => required && given[name] == null);
  if (missing) throw invalid(`parameters.${missing.name}`, `is required by ${info.name}`);
}

function weighsEdges(functionName: string, parameter: string): boolean {
  return functionName !== 'descendants_at_distance' && !propertyKind(functionName, parameter);
}

function propertyKind(
  functionName: string,
  parameter: string,
): PropertyParameter['as'] | undefined {
  if (NUMBER_PARAMETERS.includes(parameter)) return 'number';
  if (parameter === 'weight' && WEIGHS_NODES.includes(functionName)) return 'number';
  if (!CATEGORY_PARAMETERS.includes(parameter)) return undefined;
  return READS_ATTRIBUTE_AS_NUMBER.includes(functionName) ? 'number' : 'category';
}
