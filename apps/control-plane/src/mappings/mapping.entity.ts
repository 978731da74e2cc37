import type { EdgeDefinition, NodeDefinition, RowRules, Timestamp } from '@graph-olap/domain';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { Resource } from '../resources/resource.entity.js';

@Entity('mappings')
export class Mapping extends Resource {
  @Column('integer') current_version!: number;
  @Column('timestamptz') last_used_at!: Timestamp | null;
}

/** Never changed once stored. */
@Entity('mapping_versions')
export class MappingVersion {
  @PrimaryColumn('bigint') mapping_id!: number;
  @PrimaryColumn('integer') version!: number;
  @Column('text') tenant!: string;
  @Column('text') change_description!: string | null;
  @Column('jsonb') node_definitions!: NodeDefinition[];
  @Column('jsonb') edge_definitions!: EdgeDefinition[];
  @Column('text') on_invalid_rows!: RowRules['on_invalid_rows'];
  @Column('text') on_duplicate_key!: RowRules['on_duplicate_key'];
  @Column('jsonb') warnings!: string[];
  @Column('timestamptz') created_at!: Timestamp;
  @Column('text') created_by!: string;
}
