import type { Timestamp } from '@graph-olap/domain';
import { Column, PrimaryGeneratedColumn } from 'typeorm';

/** The columns that mappings, snapshots, instances and results share. */
export abstract class Resource {
  @PrimaryGeneratedColumn('identity', { type: 'bigint' }) id!: number;
  @Column('text') tenant!: string;
  @Column('text') owner_username!: string;
  @Column('text') name!: string;
  @Column('text') description!: string | null;
  @Column('text') ttl!: string | null;
  @Column('text') inactivity_timeout!: string | null;
  @Column('timestamptz') expires_at!: Timestamp | null;
  @Column('timestamptz') created_at!: Timestamp;
  @Column('timestamptz') updated_at!: Timestamp;
}
