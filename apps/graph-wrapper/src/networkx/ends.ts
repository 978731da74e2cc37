import type { NodeParameter } from '@graph-olap/algorithms';
import type { AlgorithmRunDto } from '@graph-olap/contracts';
import { givenParameters, PATH_FIELDS } from '../algorithms/plan.js';
import { invalid } from '../http/invalid.js';

export interface Ends {
  /** For the function: our names for the ends of a path are turned into NetworkX's. */
  parameters: Record<string, unknown>;
  /** The ends that came with a label. The runner finds them, as it does for a kernel. */
  labelled: NodeParameter[];
  /** Their keys and labels. */
  forRunner: Record<string, unknown>;
  /** Without the parameters that stood at its top. */
  request: AlgorithmRunDto;
}

export function readEnds(asked: AlgorithmRunDto): Ends {
  const parameters = givenParameters(asked);
  const labelled: NodeParameter[] = [];
  const forRunner: Record<string, unknown> = {};
  for (const name of ['source', 'target']) {
    const [keyField, labelField] = [`${name}_id`, `${name}_label`];
    const [key, label] = [parameters[keyField], parameters[labelField]];
    delete parameters[keyField];
    delete parameters[labelField];
    if (key != null && String(parameters[name] ?? key) !== String(key)) {
      throw invalid(keyField, `differs from parameters.${name}. Send only one of them`);
    }
    if (key != null) parameters[name] = key;
    if (label == null) continue;
    if (parameters[name] == null) {
      throw invalid(labelField, `has no effect without ${keyField}. Send both, or neither`);
    }
    labelled.push({ name, type: 'node', required: true, description: `the ${name}` });
    Object.assign(forRunner, { [keyField]: parameters[name], [labelField]: label });
  }
  return { parameters, labelled, forRunner, request: withoutPathFields(asked) };
}

function withoutPathFields(asked: AlgorithmRunDto): AlgorithmRunDto {
  const request = { ...asked };
  for (const field of PATH_FIELDS) delete request[field];
  return request;
}
