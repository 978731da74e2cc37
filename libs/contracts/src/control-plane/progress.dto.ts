import { StepDto } from '../common.dto.js';
import { IntegerField, NestedField, TextField, TimestampField } from '../fields.js';

export class ProgressDto {
  @IntegerField() id!: number;
  @TextField() status!: string;
  @TextField() phase!: string;
  @IntegerField({ min: 0, max: 100 }) progress_percent!: number;
  @NestedField(StepDto, { array: true }) steps!: StepDto[];
  @TextField({ nullable: true }) current_step!: string | null;
  @TimestampField({ nullable: true }) started_at!: string | null;
  @IntegerField({ nullable: true, description: 'Not estimated; always null.' })
  estimated_remaining_seconds!: number | null;
  @TextField({ nullable: true }) error_message!: string | null;
}
