import type { SkippedRowsDto, StepDto, TimingsDto } from '@graph-olap/contracts';
import type {
  InstanceErrorCode,
  InstancePhase,
  InstanceStatus,
  Timestamp,
  WrapperType,
} from '@graph-olap/domain';
import { Column, Entity } from 'typeorm';
import { Resource } from '../resources/resource.entity.js';

@Entity('instances')
export class Instance extends Resource {
  @Column('bigint') snapshot_id!: number;
  /** Names it in its URL and to the runtime. */
  @Column('text') slug!: string;
  @Column('text') wrapper_type!: WrapperType;
  @Column('text') status!: InstanceStatus;
  @Column('text') phase!: InstancePhase;
  @Column('jsonb') steps!: StepDto[];
  /** When its start last moved on, which tells a stuck start from a long one. */
  @Column('timestamptz') progressed_at!: Timestamp;
  /** Crashes of its wrapper since it last ran. */
  @Column('integer') crashes!: number;
  @Column('text') wrapper_url!: string | null;
  @Column('text') error_code!: InstanceErrorCode | null;
  @Column('text') error_message!: string | null;
  @Column('jsonb') skipped_rows!: SkippedRowsDto[];
  @Column('jsonb') warnings!: string[];
  @Column('jsonb') timings_ms!: TimingsDto | null;
  @Column('timestamptz') started_at!: Timestamp | null;
  @Column('timestamptz') last_activity_at!: Timestamp | null;
  @Column('integer') cpu_cores!: number;
  @Column('integer') memory_gb!: number;
  @Column('bigint') memory_usage_bytes!: number | null;
  @Column('bigint') disk_usage_bytes!: number | null;
  @Column('timestamptz') memory_high_since!: Timestamp | null;
  @Column('timestamptz') memory_critical_since!: Timestamp | null;
  @Column('integer') automatic_resizes!: number;
  @Column('timestamptz') resized_at!: Timestamp | null;
}
