import {
  EnumField,
  IntegerField,
  NestedField,
  ObjectField,
  TextField,
  TimestampField,
} from '../fields.js';

export const SCHEDULED_JOB_NAMES = [
  'reconciliation',
  'lifecycle',
  'export_reconciliation',
  'schema_cache',
  'resource_monitor',
  'instance_orchestration',
] as const;
export type ScheduledJobName = (typeof SCHEDULED_JOB_NAMES)[number];

export class TriggerJobDto {
  @EnumField(SCHEDULED_JOB_NAMES) job_name!: ScheduledJobName;
  @TextField({ min: 1, max: 500 }) reason!: string;
}

export class TriggeredJobDto extends TriggerJobDto {
  @TextField() status!: string;
  @TimestampField() triggered_at!: string;
  @TextField() triggered_by!: string;
}

export class JobStatusDto {
  @EnumField(SCHEDULED_JOB_NAMES) name!: ScheduledJobName;
  @TextField() schedule!: string;
  @TimestampField({ nullable: true }) next_run!: string | null;
  @TimestampField({ nullable: true }) last_success_at!: string | null;
  @TimestampField({ nullable: true }) last_failure_at!: string | null;
  @TextField({ nullable: true }) last_error!: string | null;
  @IntegerField() consecutive_failures!: number;
  @EnumField(['healthy', 'unhealthy']) health_status!: 'healthy' | 'unhealthy';
}

export class JobsStatusDto {
  @NestedField(JobStatusDto, { array: true }) jobs!: JobStatusDto[];
  @TimestampField() retrieved_at!: string;
}

export class TallyDto {
  @IntegerField() total!: number;
  @ObjectField({ values: { type: 'integer' } }) by_status!: Record<string, number>;
}

class InstanceTallyDto extends TallyDto {
  @IntegerField({ description: 'Running instances whose wrapper is not there.' })
  without_pod_name!: number;
}

export class SystemStateDto {
  @NestedField(InstanceTallyDto) instances!: InstanceTallyDto;
  @NestedField(TallyDto) snapshots!: TallyDto;
  @NestedField(TallyDto) export_jobs!: TallyDto;
  @TimestampField() retrieved_at!: string;
}

export class OwnerCountDto {
  @TextField() owner_username!: string;
  @IntegerField() count!: number;
}

class ClusterLimitsDto {
  @IntegerField() per_analyst!: number;
  @IntegerField() cluster_total!: number;
  @IntegerField() cluster_used!: number;
  @IntegerField() cluster_available!: number;
}

export class ClusterInstancesDto extends TallyDto {
  @NestedField(OwnerCountDto, { array: true }) by_owner!: OwnerCountDto[];
  @NestedField(ClusterLimitsDto) limits!: ClusterLimitsDto;
}
