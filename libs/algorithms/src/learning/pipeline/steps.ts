// A pipeline's steps, checked against the registry.
import { AppError, sameName, ValidationError } from '@graph-olap/domain';
import type { Algorithm, Inputs } from '../../algorithm.js';
import { checkParameters, invalid } from '../../parameters.js';
import type { CheckedParameters } from '../../parameters.js';
import type { ModelKind, Models, Step } from '../model.js';
import { checkName, checkObjects, isObject } from '../names.js';

/** The registry is handed in, since the pipelines are themselves part of it. */
export type Registry = readonly Algorithm[];

export interface BoundStep extends CheckedParameters {
  algorithm: Algorithm;
  result: string;
  /** The properties that it reads. */
  reads: string[];
}

export function checkSteps(registry: Registry, value: unknown): Step[] {
  const given = checkObjects('steps', value, ['algorithm', 'result_property', 'parameters']);
  const steps = given.map((step, index) => checkStep(registry, step, `steps[${index}]`));
  steps.forEach(({ result_property: name }, index) => {
    if (!steps.slice(0, index).some((step) => sameName(step.result_property, name))) return;
    throw invalid('steps', `has two results named ${name}. Give each its own result_property`);
  });
  return steps;
}

function checkStep(registry: Registry, given: Record<string, unknown>, field: string): Step {
  const usable = registry.filter(({ writes }) => writes);
  const algorithm = usable.find(({ name }) => name === given.algorithm);
  if (!algorithm) {
    const names = usable.map(({ name }) => name).join(', ');
    throw invalid(`${field}.algorithm`, `must give a value for each node. Choose from: ${names}`);
  }
  const parameters = given.parameters ?? {};
  if (!isObject(parameters)) throw invalid(`${field}.parameters`, 'must be an object');
  inStep(algorithm.name, () => checkParameters(algorithm, parameters));
  // A key past 2^53 arrives as a bigint, which JSON cannot hold, and means the same as text.
  const json = JSON.stringify(parameters, (_, one) => (typeof one === 'bigint' ? `${one}` : one));
  return {
    algorithm: algorithm.name,
    result_property: checkName(`${field}.result_property`, given.result_property ?? algorithm.name),
    parameters: JSON.parse(json),
  };
}

/** Says which step a refusal is about. */
export function inStep<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof AppError) || error.code !== 'VALIDATION_FAILED') throw error;
    const problem = error.message.replace(new ValidationError('').message, '');
    throw new ValidationError(`in the step ${name}, ${problem}`, { field: 'parameters.steps' });
  }
}

export function bindSteps(registry: Registry, steps: Step[], models: Models): BoundStep[] {
  return steps.map((step) => {
    const algorithm = registry.find(({ name }) => name === step.algorithm);
    if (!algorithm) throw new Error(`The step ${step.algorithm} is not in the registry.`);
    const checked = checkParameters(algorithm, step.parameters);
    const needs = algorithm.needs?.(checked.values, models);
    const properties = { ...checked.properties, ...needs?.properties };
    const reads = Object.values(properties).flatMap((list) => list.map(({ name }) => name));
    return { ...checked, properties, algorithm, result: step.result_property, reads };
  });
}

export function stepsIn(values: Inputs['values']): Step[] {
  return (values.steps ?? []) as Step[];
}

/** The models that a run reads, each with the kind that it must be. */
export function modelsNamed(
  { applies }: Pick<Algorithm, 'applies'>,
  values: Inputs['values'],
): [name: string, kind: ModelKind][] {
  if (applies) return [[String(values.model_name), applies]];
  return stepsIn(values)
    .filter(({ algorithm }) => algorithm === 'graphsage')
    .map(({ parameters }) => [String(parameters.model_name), 'graphsage']);
}
