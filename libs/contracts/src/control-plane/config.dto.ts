import {
  BooleanField,
  DurationField,
  IntegerField,
  NestedField,
  TextField,
  TimestampField,
} from '../fields.js';
import { AllowedSchemaDto } from '../schema/index.js';

export class ConfigChangeDto {
  @TimestampField({ nullable: true, description: 'Null while the default is in force.' })
  updated_at!: string | null;
  @TextField({ nullable: true }) updated_by!: string | null;
}

class LifecyclePolicyDto {
  @DurationField({ optional: true }) default_ttl?: string | null;
  @DurationField({ optional: true }) default_inactivity?: string | null;
  @DurationField({ optional: true }) max_ttl?: string | null;
}

export class UpdateLifecycleConfigDto {
  @NestedField(LifecyclePolicyDto, { optional: true }) mapping?: LifecyclePolicyDto | null;
  @NestedField(LifecyclePolicyDto, { optional: true }) snapshot?: LifecyclePolicyDto | null;
  @NestedField(LifecyclePolicyDto, { optional: true }) instance?: LifecyclePolicyDto | null;
  @NestedField(LifecyclePolicyDto, { optional: true }) result?: LifecyclePolicyDto | null;
}

export class LifecycleConfigDto {
  @NestedField(LifecyclePolicyDto) mapping!: LifecyclePolicyDto;
  @NestedField(LifecyclePolicyDto) snapshot!: LifecyclePolicyDto;
  @NestedField(LifecyclePolicyDto) instance!: LifecyclePolicyDto;
  @NestedField(LifecyclePolicyDto) result!: LifecyclePolicyDto;
}

export class UpdatedDto extends ConfigChangeDto {
  @BooleanField() updated!: boolean;
}

export class UpdateConcurrencyDto {
  @IntegerField({ optional: true, min: 1, max: 100 }) per_analyst?: number | null;
  @IntegerField({ optional: true, min: 1, max: 1000 }) cluster_total?: number | null;
}

export class ConcurrencyDto extends ConfigChangeDto {
  @IntegerField() per_analyst!: number;
  @IntegerField() cluster_total!: number;
}

export class UpdateMaintenanceDto {
  @BooleanField() enabled!: boolean;
  @TextField({ optional: true, max: 4000, default: '' }) message?: string | null;
}

export class MaintenanceDto extends ConfigChangeDto {
  @BooleanField() enabled!: boolean;
  @TextField() message!: string;
}

export class UpdateExportConfigDto {
  @IntegerField({ optional: true, min: 60, max: 86400 }) max_duration_seconds?: number | null;
}

export class ExportConfigDto extends ConfigChangeDto {
  @IntegerField() max_duration_seconds!: number;
}

export class UpdateSchemaConfigDto {
  @NestedField(AllowedSchemaDto, { array: { max: 10_000 }, description: 'Empty allows all.' })
  allowed_schemas!: AllowedSchemaDto[];
}

export class SchemaConfigDto extends ConfigChangeDto {
  @NestedField(AllowedSchemaDto, { array: true }) allowed_schemas!: AllowedSchemaDto[];
}
