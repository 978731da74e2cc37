import {
  INSTANCE_ERROR_CODES,
  INSTANCE_PHASES,
  INSTANCE_STATUSES,
  WRAPPER_TYPES,
} from '@graph-olap/domain';
import type {
  InstanceErrorCode,
  InstancePhase,
  InstanceStatus,
  WrapperType,
} from '@graph-olap/domain';
import { SkippedRowsDto, StepDto } from '../common.dto.js';
import {
  DurationField,
  EnumField,
  IntegerField,
  NestedField,
  ObjectField,
  TextField,
  TimestampField,
} from '../fields.js';
import { CreateResourceDto, ListQueryDto, ResourceDto } from './resource.dto.js';

export class CreateInstanceDto extends CreateResourceDto {
  @IntegerField({ optional: true, description: 'Give this or snapshot_id.' })
  mapping_id?: number | null;
  @IntegerField({ optional: true }) snapshot_id?: number | null;
  @IntegerField({ optional: true, description: 'Default: the current version.' })
  mapping_version?: number | null;
  @TextField({ optional: true, min: 1, max: 255, description: "Default: the instance's name." })
  snapshot_name?: string | null;
  @DurationField({ optional: true, description: 'Reuse a ready snapshot that is no older.' })
  max_snapshot_age?: string | null;
  @EnumField(WRAPPER_TYPES, { optional: true, default: 'ryugraph' })
  wrapper_type?: WrapperType | null;
  @IntegerField({ optional: true, min: 1, max: 8, default: 1 }) cpu_cores?: number | null;
}

/** Programs ask for these. An instance that has ended is deleted, so none ever matches. */
const ENDED_STATUSES = ['terminating', 'terminated', 'stopped'];

export class InstanceListQueryDto extends ListQueryDto {
  @IntegerField({ query: true }) snapshot_id?: number;
  @EnumField([...INSTANCE_STATUSES, ...ENDED_STATUSES], { query: true }) status?: string;
}

export class UpdateCpuDto {
  @IntegerField({ min: 1, max: 8 }) cpu_cores!: number;
}

export class UpdateMemoryDto {
  @IntegerField({ min: 2, max: 32 }) memory_gb!: number;
}

export class TimingsDto {
  @IntegerField({ description: 'Waiting for the snapshot.' }) export!: number;
  @IntegerField({ description: 'Starting, beyond what overlapped the export.' }) start!: number;
  @IntegerField({ description: 'Loading the graph.' }) load!: number;
}

class LoadStateDto {
  @EnumField(INSTANCE_PHASES) phase!: InstancePhase;
  @NestedField(StepDto, { array: true }) steps!: StepDto[];
}

export class InstanceDto extends ResourceDto {
  @IntegerField() snapshot_id!: number;
  @TextField() snapshot_name!: string;
  @IntegerField() mapping_id!: number;
  @IntegerField() mapping_version!: number;
  @EnumField(WRAPPER_TYPES) wrapper_type!: WrapperType;
  @EnumField(INSTANCE_STATUSES) status!: InstanceStatus;
  @TextField({ description: 'Answers once the instance is running.' }) instance_url!: string;
  @TextField({ nullable: true }) pod_name!: string | null;
  @NestedField(LoadStateDto) progress!: LoadStateDto;
  @EnumField(INSTANCE_ERROR_CODES, { nullable: true }) error_code!: InstanceErrorCode | null;
  @TextField({ nullable: true }) error_message!: string | null;
  @TextField({ nullable: true, description: 'Always null; traces go to the logs.' })
  stack_trace!: string | null;
  @TimestampField({ nullable: true }) started_at!: string | null;
  @TimestampField({ nullable: true }) last_activity_at!: string | null;
  @IntegerField() cpu_cores!: number;
  @IntegerField() memory_gb!: number;
  @IntegerField({ nullable: true }) memory_usage_bytes!: number | null;
  @IntegerField({ nullable: true }) disk_usage_bytes!: number | null;
  @NestedField(SkippedRowsDto, { array: true }) skipped_rows!: SkippedRowsDto[];
  @TextField({ array: true }) warnings!: string[];
  @NestedField(TimingsDto, { nullable: true }) timings_ms!: TimingsDto | null;
}

export class InstanceEventDto {
  @IntegerField() id!: number;
  @TextField() event_type!: string;
  @ObjectField() details!: Record<string, unknown>;
  @TimestampField() created_at!: string;
}

export class UserInstanceStatusDto {
  @IntegerField() active_instances!: number;
  @IntegerField() per_user_limit!: number;
  @IntegerField() available_slots!: number;
}
