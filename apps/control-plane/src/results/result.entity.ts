import type { SavedColumnDto } from '@graph-olap/contracts';
import type { Timestamp } from '@graph-olap/domain';
import { Column, Entity } from 'typeorm';
import { Resource } from '../resources/resource.entity.js';

@Entity('results')
export class Result extends Resource {
  /** Its own folder in the store, within the tenant's. */
  @Column('text') folder!: string;
  @Column('jsonb') columns!: SavedColumnDto[];
  @Column('bigint') row_count!: number;
  @Column('boolean') truncated!: boolean;
  @Column('bigint') size_bytes!: number;
  @Column('text') sha256!: string;
  @Column('bigint') instance_id!: number;
  @Column('text') instance_name!: string;
  @Column('bigint') snapshot_id!: number;
  @Column('bigint') mapping_id!: number;
  @Column('integer') mapping_version!: number;
  @Column('text') query!: string | null;
  @Column('text') execution_id!: string | null;
  @Column('text') algorithm_name!: string | null;
  @Column('timestamptz') last_used_at!: Timestamp | null;
}

export type ResultPlace = Pick<Result, 'tenant' | 'folder'>;
