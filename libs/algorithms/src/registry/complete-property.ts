import { ValidationError } from '@graph-olap/domain';
import type { Inputs, NodeProperty } from '../algorithm.js';

/** The property that a parameter names, refused if any node lacks a value. */
export function completeProperty({ properties }: Inputs, parameter: string): NodeProperty {
  const [property] = properties[parameter];
  const missing = property.values.reduce((count, value) => count + Number(Number.isNaN(value)), 0);
  if (missing === 0) return property;
  throw new ValidationError(
    `${property.name} is NULL on ${missing} of the selected nodes. ` +
      `Select only nodes that have it, or choose another ${parameter}.`,
    { field: `parameters.${parameter}` },
  );
}
