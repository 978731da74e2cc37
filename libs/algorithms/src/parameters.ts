import { ValidationError } from '@graph-olap/domain';
import type { Algorithm, NodeParameter, NumberParameter } from './algorithm.js';

export interface ParameterInfo {
  name: string;
  type: string;
  required: boolean;
  default: number | null;
  description: string;
}

export interface NodeReference {
  name: string;
  key: string;
  label?: string;
}

export interface CheckedParameters {
  numbers: Record<string, number>;
  nodes: NodeReference[];
}

export function describeParameters(algorithm: Algorithm): ParameterInfo[] {
  const text = { type: 'string', default: null };
  return [
    ...algorithm.nodeParameters.flatMap(({ name, description }) => [
      { ...text, name: `${name}_id`, required: true, description: `The key of ${description}.` },
      {
        ...text,
        name: `${name}_label`,
        required: false,
        description: 'Its label; needed only where labels share the key.',
      },
    ]),
    ...algorithm.parameters.map(({ min, max, ...parameter }) => ({
      ...parameter,
      required: false,
      description: `${parameter.description} From ${min} to ${max}.`,
    })),
  ];
}

/** Fills in defaults. Refuses a parameter that the algorithm does not have, unless it is null. */
export function checkParameters(
  algorithm: Algorithm,
  given: Record<string, unknown>,
): CheckedParameters {
  const known = describeParameters(algorithm).map(({ name }) => name);
  const unknown = Object.keys(given).find((name) => !known.includes(name) && given[name] !== null);
  if (unknown !== undefined) {
    throw invalid(
      unknown,
      `is not a parameter of ${algorithm.name}, which takes ${known.join(', ')}`,
    );
  }
  return {
    numbers: Object.fromEntries(algorithm.parameters.map((p) => [p.name, checkNumber(p, given)])),
    nodes: algorithm.nodeParameters.map((parameter) => checkNode(parameter, given)),
  };
}

function checkNumber(parameter: NumberParameter, given: Record<string, unknown>): number {
  const { name, type, min, max } = parameter;
  const value = (given[name] ?? parameter.default).valueOf();
  const isInRange = typeof value === 'number' && value >= min && value <= max;
  if (isInRange && (type === 'float' || Number.isInteger(value))) return value;
  throw invalid(name, `must be a ${type === 'int' ? 'whole ' : ''}number from ${min} to ${max}`);
}

function checkNode({ name }: NodeParameter, given: Record<string, unknown>): NodeReference {
  const key = given[`${name}_id`];
  const label = given[`${name}_label`] ?? undefined;
  if (typeof key !== 'string' && typeof key !== 'bigint' && !Number.isSafeInteger(key)) {
    throw invalid(`${name}_id`, "is required: a node's key, as text or a whole number");
  }
  if (label !== undefined && typeof label !== 'string') {
    throw invalid(`${name}_label`, 'must be text');
  }
  return { name, key: String(key), label };
}

function invalid(name: string, problem: string): ValidationError {
  return new ValidationError(`${name} ${problem}.`, { field: `parameters.${name}` });
}
