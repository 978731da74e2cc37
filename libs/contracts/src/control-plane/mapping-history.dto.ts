import { CHANGE_TYPES, INSTANCE_STATUSES, SNAPSHOT_STATUSES } from '@graph-olap/domain';
import type { ChangeType, InstanceStatus, SnapshotStatus } from '@graph-olap/domain';
import {
  BooleanField,
  EnumField,
  IntegerField,
  NestedField,
  TextField,
  TimestampField,
} from '../fields.js';
import { EdgeDefinitionDto, NodeDefinitionDto } from './definition.dto.js';
import { VersionHeadDto } from './mapping.dto.js';
import { IdParamDto } from './resource.dto.js';

export class DiffParamDto extends IdParamDto {
  @IntegerField({ path: true }) from_version!: number;
  @IntegerField({ path: true }) to_version!: number;
}

class DiffSummaryDto {
  @IntegerField() nodes_added!: number;
  @IntegerField() nodes_removed!: number;
  @IntegerField() nodes_modified!: number;
  @IntegerField() edges_added!: number;
  @IntegerField() edges_removed!: number;
  @IntegerField() edges_modified!: number;
}

class ChangeDto {
  @EnumField(CHANGE_TYPES) change_type!: ChangeType;
  @TextField({ array: true, nullable: true }) fields_changed!: string[] | null;
}

class NodeChangeDto extends ChangeDto {
  @TextField() label!: string;
  @NestedField(NodeDefinitionDto, { nullable: true }) from!: NodeDefinitionDto | null;
  @NestedField(NodeDefinitionDto, { nullable: true }) to!: NodeDefinitionDto | null;
}

class EdgeChangeDto extends ChangeDto {
  @TextField() type!: string;
  @NestedField(EdgeDefinitionDto, { nullable: true }) from!: EdgeDefinitionDto | null;
  @NestedField(EdgeDefinitionDto, { nullable: true }) to!: EdgeDefinitionDto | null;
}

class DiffChangesDto {
  @NestedField(NodeChangeDto, { array: true }) nodes!: NodeChangeDto[];
  @NestedField(EdgeChangeDto, { array: true }) edges!: EdgeChangeDto[];
}

export class MappingDiffDto {
  @IntegerField() mapping_id!: number;
  @IntegerField() from_version!: number;
  @IntegerField() to_version!: number;
  @NestedField(DiffSummaryDto) summary!: DiffSummaryDto;
  @NestedField(DiffChangesDto) changes!: DiffChangesDto;
}

export class TreeQueryDto {
  @BooleanField({ query: true, default: true }) include_instances = true;
  @EnumField(SNAPSHOT_STATUSES, { query: true, description: 'Only snapshots in this state.' })
  status?: SnapshotStatus;
}

class TreeInstanceDto {
  @IntegerField() id!: number;
  @TextField() name!: string;
  @EnumField(INSTANCE_STATUSES) status!: InstanceStatus;
}

export class TreeSnapshotDto {
  @IntegerField() id!: number;
  @TextField() name!: string;
  @EnumField(SNAPSHOT_STATUSES) status!: SnapshotStatus;
  @TimestampField() created_at!: string;
  @IntegerField() instance_count!: number;
  @NestedField(TreeInstanceDto, { array: true }) instances!: TreeInstanceDto[];
}

class TreeVersionDto extends VersionHeadDto {
  @IntegerField() snapshot_count!: number;
  @NestedField(TreeSnapshotDto, { array: true }) snapshots!: TreeSnapshotDto[];
}

class TreeTotalsDto {
  @IntegerField() version_count!: number;
  @IntegerField() snapshot_count!: number;
  @IntegerField() instance_count!: number;
}

export class MappingTreeDto {
  @IntegerField() id!: number;
  @TextField() name!: string;
  @TextField() owner_username!: string;
  @IntegerField() current_version!: number;
  @NestedField(TreeTotalsDto) totals!: TreeTotalsDto;
  @NestedField(TreeVersionDto, { array: true }) versions!: TreeVersionDto[];
}
