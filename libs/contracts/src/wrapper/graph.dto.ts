import {
  BooleanField,
  EnumField,
  IntegerField,
  NestedField,
  ObjectField,
  TextField,
  TimestampField,
} from '../fields.js';

export const GRAPH_STATUSES = ['starting', 'loading', 'running'] as const;
export type GraphStatus = (typeof GRAPH_STATUSES)[number];

const PROPERTY_TYPES = { values: { type: 'string' }, description: 'The type of each, by name.' };

export class WrapperHealthDto {
  @EnumField(['healthy']) status!: 'healthy';
  @TimestampField() timestamp!: string;
}

export class LockDto {
  @BooleanField() locked!: boolean;
  @TextField({ nullable: true }) holder_id!: string | null;
  @TextField({ nullable: true }) holder_username!: string | null;
  @TextField({ nullable: true }) algorithm_name!: string | null;
  @TextField({ nullable: true }) algorithm_type!: string | null;
  @TextField({ nullable: true }) execution_id!: string | null;
  @TimestampField({ nullable: true }) acquired_at!: string | null;
}

export class LockResponseDto {
  @NestedField(LockDto) lock!: LockDto;
}

export class WrapperStatusDto {
  @EnumField(GRAPH_STATUSES) status!: GraphStatus;
  @BooleanField() ready!: boolean;
  @TextField() instance_id!: string;
  @TextField({ description: 'Empty while `starting`.' }) snapshot_id!: string;
  @TextField({ description: 'Empty while `starting`.' }) mapping_id!: string;
  @TextField({ description: "The owner's username; empty while `starting`." }) owner_id!: string;
  @TimestampField() started_at!: string;
  @IntegerField() uptime_seconds!: number;
  @IntegerField({ nullable: true }) node_count!: number | null;
  @IntegerField({ nullable: true }) edge_count!: number | null;
  @TextField({ array: true }) node_tables!: string[];
  @TextField({ array: true }) edge_tables!: string[];
  @IntegerField() memory_usage_bytes!: number;
  @IntegerField() disk_usage_bytes!: number;
  @NestedField(LockDto) lock!: LockDto;
}

export class NodeTableDto {
  @TextField() label!: string;
  @TextField() primary_key!: string;
  @TextField() primary_key_type!: string;
  @ObjectField(PROPERTY_TYPES) properties!: Record<string, string>;
  @IntegerField() node_count!: number;
}

export class EdgeTableDto {
  @TextField() type!: string;
  @TextField() from_node!: string;
  @TextField() to_node!: string;
  @ObjectField(PROPERTY_TYPES) properties!: Record<string, string>;
  @IntegerField() edge_count!: number;
}

export class GraphSchemaDto {
  @NestedField(NodeTableDto, { array: true }) node_tables!: NodeTableDto[];
  @NestedField(EdgeTableDto, { array: true }) edge_tables!: EdgeTableDto[];
  @IntegerField() total_nodes!: number;
  @IntegerField() total_edges!: number;
}
