import type { AllowedSchemaDto } from '@graph-olap/contracts';
import type { Timestamp } from '@graph-olap/domain';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('tenants')
export class Tenant {
  @PrimaryColumn('text') name!: string;
  @Column('text') description!: string | null;
  @Column('text') warehouse_user!: string | null;
  @Column('text') data_dir!: string | null;
  @Column('jsonb') allowed_schemas!: AllowedSchemaDto[];
  @Column('integer') max_instances!: number | null;
  @Column('integer') max_requests_per_minute!: number | null;
  @Column('timestamptz') created_at!: Timestamp;
  @Column('timestamptz') updated_at!: Timestamp;
  /** Set on a tenant that is gone but for its disabled users and its audit records. */
  @Column('timestamptz') deleted_at!: Timestamp | null;
}
