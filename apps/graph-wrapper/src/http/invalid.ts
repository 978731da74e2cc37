import { ValidationError } from '@graph-olap/domain';

/** A refusal whose message starts with the field at fault. */
export function invalid(field: string, problem: string): ValidationError {
  return new ValidationError(`${field} ${problem}.`, { field });
}

/** Refuses the first of these fields that the request has. */
export function refuseFields<T>(request: T, fields: (keyof T & string)[], problem: string): void {
  const given = fields.find((field) => request[field] != null);
  if (given !== undefined) throw invalid(given, problem);
}
