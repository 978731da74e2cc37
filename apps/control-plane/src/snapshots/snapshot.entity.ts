import type { SnapshotStatus, Timestamp } from '@graph-olap/domain';
import { Column, Entity } from 'typeorm';
import { Resource } from '../resources/resource.entity.js';

@Entity('snapshots')
export class Snapshot extends Resource {
  @Column('bigint') mapping_id!: number;
  @Column('integer') mapping_version!: number;
  /** Made for an instance, and not asked for by itself. */
  @Column('boolean') auto_created!: boolean;
  @Column('text') status!: SnapshotStatus;
  @Column('bigint') size_bytes!: number | null;
  @Column('jsonb') node_counts!: Record<string, number> | null;
  @Column('jsonb') edge_counts!: Record<string, number> | null;
  @Column('text') error_message!: string | null;
  @Column('timestamptz') ready_at!: Timestamp | null;
  @Column('timestamptz') last_used_at!: Timestamp | null;
}

export type SnapshotKey = Pick<Snapshot, 'id' | 'tenant'>;
