import { DEFINITION_KINDS, JOB_STATUSES, SNAPSHOT_STATUSES } from '@graph-olap/domain';
import type { DefinitionKind, JobStatus, SnapshotStatus } from '@graph-olap/domain';
import {
  EnumField,
  IntegerField,
  NestedField,
  ObjectField,
  TextField,
  TimestampField,
} from '../fields.js';
import { ProgressDto } from './progress.dto.js';
import { CreateResourceDto, ListQueryDto, ResourceDto } from './resource.dto.js';

export class CreateSnapshotDto extends CreateResourceDto {
  @IntegerField() mapping_id!: number;
  @IntegerField({ optional: true, description: 'Default: the current version.' })
  mapping_version?: number | null;
  @IntegerField({ optional: true, description: 'Another name for mapping_version.' })
  version?: number | null;
}

export class SnapshotListQueryDto extends ListQueryDto {
  @IntegerField({ query: true }) mapping_id?: number;
  @IntegerField({ query: true }) mapping_version?: number;
  @EnumField(SNAPSHOT_STATUSES, { query: true }) status?: SnapshotStatus;
}

class JobTallyDto {
  @IntegerField() jobs_total!: number;
  @IntegerField() jobs_completed!: number;
}

const counts = { nullable: true, values: { type: 'integer' }, description: 'Rows exported.' };

export class SnapshotDto extends ResourceDto {
  @IntegerField() mapping_id!: number;
  @IntegerField() mapping_version!: number;
  @EnumField(SNAPSHOT_STATUSES) status!: SnapshotStatus;
  @TextField({ description: 'Where its files are stored.' }) gcs_path!: string;
  @IntegerField({ nullable: true }) size_bytes!: number | null;
  @ObjectField(counts) node_counts!: Record<string, number> | null;
  @ObjectField(counts) edge_counts!: Record<string, number> | null;
  @NestedField(JobTallyDto) progress!: JobTallyDto;
  @TextField({ nullable: true }) error_message!: string | null;
  @TimestampField({ nullable: true }) ready_at!: string | null;
  @TimestampField({ nullable: true }) last_used_at!: string | null;
}

class JobProgressDto {
  @TextField() name!: string;
  @EnumField(DEFINITION_KINDS) type!: DefinitionKind;
  @EnumField(JOB_STATUSES) status!: JobStatus;
  @IntegerField({ nullable: true }) row_count!: number | null;
}

export class SnapshotProgressDto extends ProgressDto {
  @IntegerField() jobs_total!: number;
  @IntegerField() jobs_pending!: number;
  @IntegerField() jobs_claimed!: number;
  @IntegerField() jobs_submitted!: number;
  @IntegerField() jobs_completed!: number;
  @IntegerField() jobs_failed!: number;
  @NestedField(JobProgressDto, { array: true }) jobs!: JobProgressDto[];
}

class JobFilterDto {
  @EnumField(JOB_STATUSES, { query: true }) status?: JobStatus;
}

export class ExportJobQueryDto extends JobFilterDto {
  @IntegerField({ query: true, min: 1, max: 200, default: 50 }) limit = 50;
}

export class OpsExportJobQueryDto extends JobFilterDto {
  @IntegerField({ query: true, min: 1, max: 1000, default: 100 }) limit = 100;
}

export class ExportJobDto {
  @IntegerField() id!: number;
  @IntegerField() snapshot_id!: number;
  @EnumField(DEFINITION_KINDS) entity_type!: DefinitionKind;
  @TextField() entity_name!: string;
  @EnumField(JOB_STATUSES) status!: JobStatus;
  @IntegerField() attempts!: number;
  @IntegerField({ nullable: true }) row_count!: number | null;
  @TextField({ nullable: true }) claimed_by!: string | null;
  @TimestampField() created_at!: string;
  @TimestampField({ nullable: true }) claimed_at!: string | null;
  @TimestampField({ nullable: true }) completed_at!: string | null;
  @TimestampField({ nullable: true }) failed_at!: string | null;
  @TextField({ nullable: true }) error_message!: string | null;
}
