import { IntegerField, NestedField, PatternField, TextField, TimestampField } from '../fields.js';
import { AllowedSchemaDto } from '../schema/index.js';
import type { FieldOptions } from '../fields.js';

const MAX_LIMIT = 1_000_000_000;

/** Safe in a path, a Kubernetes label and a header. */
export function TenantNameField(options: FieldOptions = {}): PropertyDecorator {
  return PatternField(
    /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/,
    'must be 1 to 63 lower-case letters, digits or hyphens, with no hyphen at either end',
    options,
  );
}

export class TenantParamDto {
  @TenantNameField({ path: true }) name!: string;
}

/** A field that is left out stays as it is. Null clears it. */
export class UpdateTenantDto {
  @TextField({ optional: true, max: 4000 }) description?: string | null;
  @TextField({ optional: true, min: 1, max: 255, description: 'Its user in Trino.' })
  warehouse_user?: string | null;
  @TextField({ optional: true, min: 1, max: 4096, description: 'Its folder of local data.' })
  data_dir?: string | null;
  @NestedField(AllowedSchemaDto, {
    optional: true,
    array: { max: 10_000 },
    description: 'Empty allows all.',
  })
  allowed_schemas?: AllowedSchemaDto[] | null;
  @IntegerField({ optional: true, min: 0, max: MAX_LIMIT }) max_instances?: number | null;
  @IntegerField({ optional: true, min: 1, max: MAX_LIMIT }) max_requests_per_minute?: number | null;
}

export class CreateTenantDto extends UpdateTenantDto {
  @TenantNameField({ example: 'research' }) name!: string;
}

export class TenantDto {
  @TextField() name!: string;
  @TextField({ nullable: true }) description!: string | null;
  @TextField({ nullable: true }) warehouse_user!: string | null;
  @TextField({ nullable: true }) data_dir!: string | null;
  @NestedField(AllowedSchemaDto, { array: true }) allowed_schemas!: AllowedSchemaDto[];
  @IntegerField({ nullable: true }) max_instances!: number | null;
  @IntegerField({ nullable: true }) max_requests_per_minute!: number | null;
  @TimestampField() created_at!: string;
  @TimestampField() updated_at!: string;
}
