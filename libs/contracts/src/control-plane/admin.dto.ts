import {
  BooleanField,
  IntegerField,
  NestedField,
  ObjectField,
  TextField,
  TimestampField,
} from '../fields.js';
import { PageQueryDto } from './resource.dto.js';

export class BulkFiltersDto {
  @TextField({ optional: true, min: 1, max: 255 }) name_prefix?: string | null;
  @TextField({ optional: true, min: 1, max: 255, description: 'The owner.' })
  created_by?: string | null;
  @IntegerField({ optional: true, min: 1, max: 1_000_000 }) older_than_hours?: number | null;
  @TextField({ optional: true, min: 1, max: 64 }) status?: string | null;
}

export class BulkDeleteDto {
  @TextField({ description: 'instance, snapshot, mapping or result; anything else is a 422.' })
  resource_type!: string;
  @NestedField(BulkFiltersDto, { optional: true, description: 'At least one is needed.' })
  filters?: BulkFiltersDto | null;
  @TextField({ min: 1, max: 500 }) reason!: string;
  @IntegerField({ optional: true, min: 0 }) expected_count?: number | null;
  @BooleanField({ optional: true, default: false }) dry_run?: boolean | null;
}

export class BulkErrorDto {
  @IntegerField() resource_id!: number;
  @TextField() error!: string;
}

export class BulkDeleteResultDto {
  @BooleanField() dry_run!: boolean;
  @IntegerField() matched_count!: number;
  @IntegerField({ array: true }) matched_ids!: number[];
  @IntegerField() deleted_count!: number;
  @IntegerField({ array: true }) deleted_ids!: number[];
  @IntegerField({ array: true }) failed_ids!: number[];
  @NestedField(BulkErrorDto, { array: true }) errors!: BulkErrorDto[];
}

export class CleanupResultDto {
  @TextField({ array: true }) users_processed!: string[];
  @IntegerField() instances_deleted!: number;
  @IntegerField() snapshots_deleted!: number;
  @IntegerField() mappings_deleted!: number;
  @IntegerField() results_deleted!: number;
  @IntegerField() pods_terminated!: number;
  @IntegerField() gcs_files_deleted!: number;
  @IntegerField() gcs_bytes_deleted!: number;
  @TextField({ array: true }) errors!: string[];
  @BooleanField() success!: boolean;
}

export class AuditQueryDto extends PageQueryDto {
  @TextField({ query: true }) actor?: string;
  @TextField({ query: true }) resource_type?: string;
  @TextField({ query: true }) resource_id?: string;
}

export class AuditRecordDto {
  @IntegerField() id!: number;
  @TextField({ nullable: true, description: 'Null for a change the platform made itself.' })
  actor!: string | null;
  @TextField() action!: string;
  @TextField() resource_type!: string;
  @TextField() resource_id!: string;
  @ObjectField() details!: Record<string, unknown>;
  @TimestampField() created_at!: string;
}
