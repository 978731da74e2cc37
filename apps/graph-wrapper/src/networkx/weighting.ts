import type { AlgorithmRunDto } from '@graph-olap/contracts';
import { invalid } from '../http/invalid.js';

export interface Weighting {
  /** With `weight_property` filled in. */
  request: AlgorithmRunDto;
  /** False for a function without weights, and where the user set them to null. */
  readsWeights: boolean;
}

/** NetworkX names an edge property in a parameter, which here means the same as weight_property. */
export function readWeighting(request: AlgorithmRunDto, weightParameters: string[]): Weighting {
  const given = request.parameters ?? {};
  let property = request.weight_property;
  for (const name of weightParameters.filter((parameter) => given[parameter] != null)) {
    const value = given[name];
    if (typeof value !== 'string') {
      throw invalid(`parameters.${name}`, 'must be the name of an edge property');
    }
    if (property != null && property !== value) {
      const problem = `names ${value}, but the run already reads ${property}`;
      throw invalid(`parameters.${name}`, `${problem}. One run can read one edge property`);
    }
    property = value;
  }
  const isSwitchedOff = property == null && given[weightParameters[0]] === null;
  return {
    request: { ...request, weight_property: property },
    readsWeights: weightParameters.length > 0 && !isSwitchedOff,
  };
}
