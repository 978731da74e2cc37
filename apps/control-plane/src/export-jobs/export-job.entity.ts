import type {
  DefinitionKind,
  JobStatus,
  ManifestTable,
  Property,
  Timestamp,
} from '@graph-olap/domain';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export type ExportedTable = Pick<ManifestTable, 'columns' | 'files' | 'row_count'>;

@Entity('export_jobs')
export class ExportJob {
  @PrimaryGeneratedColumn('identity', { type: 'bigint' }) id!: number;
  @Column('text') tenant!: string;
  @Column('bigint') snapshot_id!: number;
  @Column('text') entity_type!: DefinitionKind;
  @Column('text') entity_name!: string;
  @Column('text') sql!: string;
  @Column('jsonb') columns!: Property[];
  @Column('text') requested_by!: string;
  @Column('text') use_case_id!: string | null;
  @Column('text') status!: JobStatus;
  @Column('integer') attempts!: number;
  /** A pending job is not claimed before this. */
  @Column('timestamptz') available_at!: Timestamp;
  /** Names the attempt that holds, or completed, the job. */
  @Column('text') lease!: string | null;
  @Column('timestamptz') lease_expires_at!: Timestamp | null;
  @Column('text') claimed_by!: string | null;
  @Column('bigint') row_count!: number | null;
  @Column('jsonb') result!: ExportedTable | null;
  @Column('text') error_message!: string | null;
  @Column('timestamptz') created_at!: Timestamp;
  @Column('timestamptz') claimed_at!: Timestamp | null;
  @Column('timestamptz') completed_at!: Timestamp | null;
  @Column('timestamptz') failed_at!: Timestamp | null;
}

/** What the completed ones among these jobs have exported. */
export function tablesOf(jobs: ExportJob[]): ManifestTable[] {
  return jobs.flatMap(({ entity_type, entity_name, result }) =>
    result ? [{ kind: entity_type, name: entity_name, ...result }] : [],
  );
}
