import { toDto } from '@graph-olap/contracts';
import { ValidationError } from '@graph-olap/domain';
import type { ArgumentMetadata, PipeTransform, Type } from '@nestjs/common';
import { validateSync } from 'class-validator';
import type { ValidationError as Violation } from 'class-validator';

export interface FieldProblem {
  field: string;
  message: string;
  type: string;
}

function problemsOf(violation: Violation, parent: string): FieldProblem[] {
  const { property, constraints = {}, children = [], value } = violation;
  const separator = parent === '' ? '' : '.';
  const field = /^\d+$/.test(property) ? `${parent}[${property}]` : parent + separator + property;
  const [first] = Object.entries(constraints);
  if (!first) return children.flatMap((child) => problemsOf(child, field));
  if (value === undefined) return [{ field, message: `${field} is required`, type: 'missing' }];
  const [type, message] = first;
  return [{ field, message: message.replace(property, () => field), type }];
}

/** Checks plain data against a DTO, and keeps only the DTO's own fields. */
function validateAs<T extends object>(dto: Type<T>, plain: unknown): T {
  const instance = toDto(dto, plain ?? {});
  const errors = validateSync(instance, { stopAtFirstError: true }).flatMap((violation) =>
    problemsOf(violation, ''),
  );
  if (errors.length > 0) {
    const summary = errors.map(({ message }) => message).join('; ');
    throw new ValidationError(`${summary}.`, { field: errors[0].field, errors });
  }
  return instance;
}

/** Validates each `@Body()`, `@Query()` and `@Param()` that is typed by a DTO. */
export class DtoPipe implements PipeTransform {
  transform(value: unknown, { type, data, metatype }: ArgumentMetadata): unknown {
    const isWholeDto = type !== 'custom' && data === undefined && metatype && metatype !== Object;
    return isWholeDto ? validateAs(metatype, value) : value;
  }
}
