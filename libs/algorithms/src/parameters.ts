import { ValidationError } from '@graph-olap/domain';
import type {
  Algorithm,
  CustomParameter,
  Inputs,
  ListParameter,
  NodeParameter,
  NumberParameter,
  Parameter,
  PropertyParameter,
  ValueParameter,
} from './algorithm.js';

type Value = Inputs['values'][string];

export interface ParameterInfo {
  name: string;
  type: string;
  required: boolean;
  default: Value;
  description: string;
}

export interface NodeReference {
  key: string;
  label?: string;
}

export interface PropertyReference {
  name: string;
  as: PropertyParameter['as'];
}

export interface CheckedParameters {
  values: Inputs['values'];
  nodes: Record<string, NodeReference[]>;
  properties: Record<string, PropertyReference[]>;
}

type Given = Record<string, unknown>;

export function describeParameters(algorithm: Algorithm): ParameterInfo[] {
  return algorithm.parameters.flatMap(describe);
}

function describe(parameter: Parameter): ParameterInfo[] {
  const { name, description } = parameter;
  const optional = { name, description, type: 'string', required: false, default: null };
  switch (parameter.type) {
    case 'node':
      return [
        {
          ...optional,
          name: keyField(parameter),
          type: parameter.many ? 'list' : 'string',
          required: parameter.required,
          description: `The ${parameter.many ? 'keys' : 'key'} of ${description}.`,
        },
        {
          ...optional,
          name: `${name}_label`,
          description: `The label for ${keyField(parameter)}; needed only where labels share keys.`,
        },
      ];
    case 'property':
      return [
        { ...optional, type: parameter.many ? 'list' : 'string', required: parameter.required },
      ];
    case 'string':
    case 'list':
    case 'objects':
      return [{ ...optional, type: parameter.type, required: parameter.required }];
    case 'bool':
      return [{ ...optional, type: 'bool', default: parameter.default }];
    case 'choice': {
      const withChoices = `${description} One of ${parameter.choices.join(', ')}.`;
      return [{ ...optional, default: parameter.default, description: withChoices }];
    }
    case 'ints':
    case 'floats': {
      const { type, min, max, maxLength } = parameter;
      const withRange = `${description} Up to ${maxLength} numbers from ${min} to ${max}.`;
      return [{ ...optional, type, default: parameter.default, description: withRange }];
    }
    default: {
      const { type, min, max } = parameter;
      const withRange = `${description} From ${min} to ${max}.`;
      return [{ ...optional, type, default: parameter.default, description: withRange }];
    }
  }
}

/** Fills in defaults. Refuses a parameter that the algorithm does not have, unless it is null. */
export function checkParameters(algorithm: Algorithm, given: Given): CheckedParameters {
  const known = describeParameters(algorithm).map(({ name }) => name);
  const unknown = Object.keys(given).find((name) => !known.includes(name) && given[name] !== null);
  if (unknown !== undefined) {
    const taken = known.join(', ') || 'none';
    throw invalid(unknown, `is not a parameter of ${algorithm.name}, which takes ${taken}`);
  }

  const checked: CheckedParameters = { values: {}, nodes: {}, properties: {} };
  for (const parameter of algorithm.parameters) {
    const { name, type } = parameter;
    if (type === 'node') checked.nodes[name] = checkNodes(parameter, given);
    else if (type === 'property') checked.properties[name] = checkProperties(parameter, given);
    else if ('check' in parameter) checked.values[name] = checkCustom(parameter, given[name]);
    else checked.values[name] = checkValue(parameter, given[name] ?? parameter.default);
  }
  return checked;
}

function checkCustom(parameter: CustomParameter, value: unknown): Value {
  if (value != null) return parameter.check(value);
  if (parameter.required) throw invalid(parameter.name, 'is required');
  return null;
}

function checkValue(parameter: Exclude<ValueParameter, CustomParameter>, value: unknown): Value {
  if (parameter.type === 'bool') {
    if (typeof value === 'boolean') return value;
    throw invalid(parameter.name, 'must be true or false');
  }
  if (parameter.type === 'choice') {
    if (typeof value === 'string' && parameter.choices.includes(value)) return value;
    throw invalid(parameter.name, `must be one of ${parameter.choices.join(', ')}`);
  }
  if ('maxLength' in parameter) return checkList(parameter, value);
  return value == null ? null : checkNumber(parameter, value.valueOf());
}

function checkList({ name, type, min, max, maxLength }: ListParameter, value: unknown): number[] {
  const items: unknown[] = Array.isArray(value) ? value.map((item) => item?.valueOf()) : [];
  const fits = (item: unknown): item is number =>
    typeof item === 'number' &&
    item >= min &&
    item <= max &&
    (type === 'floats' || Number.isInteger(item));
  if (items.length > 0 && items.length <= maxLength && items.every(fits)) return items;
  const numbers = type === 'ints' ? 'whole numbers' : 'numbers';
  throw invalid(name, `must be a list of 1 to ${maxLength} ${numbers} from ${min} to ${max}`);
}

function checkNumber({ name, type, min, max }: NumberParameter, value: unknown): number {
  const isInRange = typeof value === 'number' && value >= min && value <= max;
  if (isInRange && (type === 'float' || Number.isInteger(value))) return value;
  throw invalid(name, `must be a ${type === 'int' ? 'whole ' : ''}number from ${min} to ${max}`);
}

function keyField({ name, many }: NodeParameter): string {
  return many ? `${name}_ids` : `${name}_id`;
}

function isKey(key: unknown): boolean {
  return typeof key === 'string' || typeof key === 'bigint' || Number.isSafeInteger(key);
}

function checkNodes(parameter: NodeParameter, given: Given): NodeReference[] {
  const field = keyField(parameter);
  const label = given[`${parameter.name}_label`] ?? undefined;
  if (label !== undefined && typeof label !== 'string') {
    throw invalid(`${parameter.name}_label`, 'must be text');
  }
  const wanted = parameter.many
    ? 'a list of one or more node keys, as text or whole numbers'
    : "a node's key, as text or a whole number";
  const keys = checkItems(parameter, field, given[field], isKey, wanted);
  if (keys.length === 0 && label !== undefined) {
    throw invalid(
      `${parameter.name}_label`,
      `has no effect without ${field}. Send both, or neither`,
    );
  }
  return keys.map((key) => ({ key: String(key), label }));
}

function checkProperties(parameter: PropertyParameter, given: Given): PropertyReference[] {
  const wanted = parameter.many
    ? 'a list of one or more names of node properties'
    : 'the name of a node property';
  const names = checkItems(parameter, parameter.name, given[parameter.name], isName, wanted);
  return names.map((name) => ({ name: String(name), as: parameter.as }));
}

/** The one item, or the list of them, that a parameter was given; none if it may be left out. */
function checkItems(
  { required, many }: NodeParameter | PropertyParameter,
  field: string,
  value: unknown,
  isItem: (item: unknown) => boolean,
  wanted: string,
): unknown[] {
  if (value == null && !required) return [];
  const items = many ? value : [value];
  if (Array.isArray(items) && items.length > 0 && items.every(isItem)) return items;
  throw invalid(field, required ? `is required: ${wanted}` : `must be ${wanted}`);
}

export function isName(value: unknown): value is string {
  return typeof value === 'string' && value !== '';
}

export function invalid(name: string, problem: string): ValidationError {
  return new ValidationError(`${name} ${problem}.`, { field: `parameters.${name}` });
}
