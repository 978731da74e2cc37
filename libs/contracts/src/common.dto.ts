import { DEFINITION_KINDS, ERROR_STATUS, SKIP_REASONS, STEP_STATUSES } from '@graph-olap/domain';
import type { DefinitionKind, ErrorCode, SkipReason, StepStatus } from '@graph-olap/domain';
import { EnumField, IntegerField, NestedField, ObjectField, TextField } from './fields.js';

export class MetaDto {
  @TextField() request_id!: string;
}

export class ErrorDto {
  @EnumField(Object.keys(ERROR_STATUS)) code!: ErrorCode;
  @TextField() message!: string;
  @ObjectField() details!: Record<string, unknown>;
}

export class ErrorResponseDto {
  @NestedField(ErrorDto) error!: ErrorDto;
  @NestedField(MetaDto) meta!: MetaDto;
}

export class StepDto {
  @TextField() name!: string;
  @EnumField(STEP_STATUSES) status!: StepStatus;
  @EnumField(DEFINITION_KINDS, { optional: true }) type?: DefinitionKind | null;
  @IntegerField({ optional: true }) row_count?: number | null;
}

export class SkippedRowsDto {
  @TextField({ description: 'The label or edge type.' }) name!: string;
  @EnumField(DEFINITION_KINDS) type!: DefinitionKind;
  @EnumField(SKIP_REASONS) reason!: SkipReason;
  @IntegerField() count!: number;
  @TextField({ array: true, description: 'A few of the keys at fault, as text.' })
  samples!: string[];
}
