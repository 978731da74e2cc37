import { ON_DUPLICATE_KEY, ON_INVALID_ROWS } from '@graph-olap/domain';
import type { RowRules } from '@graph-olap/domain';
import { EnumField, IntegerField, NestedField, TextField, TimestampField } from '../fields.js';
import {
  EdgeDefinitionDto,
  EdgeDraftDto,
  NodeDefinitionDto,
  NodeDraftDto,
} from './definition.dto.js';
import { IdParamDto, LifecycleDto, OffsetQueryDto, ResourceDto } from './resource.dto.js';

class MappingFieldsDto extends LifecycleDto {
  @TextField({ optional: true, max: 4000 }) description?: string | null;
  @NestedField(EdgeDraftDto, { optional: true, array: { max: 200 } })
  edge_definitions?: EdgeDraftDto[] | null;
  @EnumField(ON_INVALID_ROWS, { optional: true, description: 'A new mapping skips them.' })
  on_invalid_rows?: RowRules['on_invalid_rows'] | null;
  @EnumField(ON_DUPLICATE_KEY, { optional: true, description: 'A new mapping fails on them.' })
  on_duplicate_key?: RowRules['on_duplicate_key'] | null;
}

export class CreateMappingDto extends MappingFieldsDto {
  @TextField({ min: 1, max: 255 }) name!: string;
  @NestedField(NodeDraftDto, { array: { min: 1, max: 200 } }) node_definitions!: NodeDraftDto[];
}

export class UpdateMappingDto extends MappingFieldsDto {
  @TextField({ min: 1, max: 1000 }) change_description!: string;
  @TextField({ optional: true, min: 1, max: 255 }) name?: string | null;
  @NestedField(NodeDraftDto, { optional: true, array: { min: 1, max: 200 } })
  node_definitions?: NodeDraftDto[] | null;
}

export class CopyMappingDto {
  @TextField({ optional: true, min: 1, max: 255 }) name?: string | null;
}

export class SuggestMappingDto {
  @TextField({ optional: true, min: 1, max: 255, description: 'Default: every catalog.' })
  catalog?: string | null;
  @TextField({ optional: true, min: 1, max: 255, description: 'Default: every allowed schema.' })
  schema?: string | null;
  @TextField({ optional: true, array: { max: 50 }, min: 1, description: 'Default: every table.' })
  tables?: string[] | null;
}

export class MappingSuggestionDto {
  @TextField() name!: string;
  @NestedField(NodeDefinitionDto, { array: true }) node_definitions!: NodeDefinitionDto[];
  @NestedField(EdgeDefinitionDto, { array: true }) edge_definitions!: EdgeDefinitionDto[];
  @TextField({ array: true, description: 'What was left out, changed or guessed.' })
  notes!: string[];
}

export class MappingSummaryDto extends ResourceDto {
  @IntegerField() current_version!: number;
  @TextField({ nullable: true }) change_description!: string | null;
  @TimestampField() version_created_at!: string;
  @TextField() version_created_by!: string;
  @IntegerField({ description: 'The number of node definitions.' }) node_count!: number;
  @IntegerField() edge_type_count!: number;
  @IntegerField() snapshot_count!: number;
  @EnumField(ON_INVALID_ROWS) on_invalid_rows!: RowRules['on_invalid_rows'];
  @EnumField(ON_DUPLICATE_KEY) on_duplicate_key!: RowRules['on_duplicate_key'];
  @TextField({ array: true }) warnings!: string[];
}

export class MappingDto extends MappingSummaryDto {
  @NestedField(NodeDefinitionDto, { array: true }) node_definitions!: NodeDefinitionDto[];
  @NestedField(EdgeDefinitionDto, { array: true }) edge_definitions!: EdgeDefinitionDto[];
}

export class VersionParamDto extends IdParamDto {
  @IntegerField({ path: true }) version!: number;
}

export class VersionsQueryDto extends OffsetQueryDto {
  @IntegerField({ query: true, min: 1, max: 100, description: 'Default: all.' }) limit?: number;
}

export class VersionHeadDto {
  @IntegerField() version!: number;
  @TextField({ nullable: true }) change_description!: string | null;
  @TimestampField() created_at!: string;
  @TextField() created_by!: string;
}

export class MappingVersionDto extends VersionHeadDto {
  @IntegerField() mapping_id!: number;
  @NestedField(NodeDefinitionDto, { array: true }) node_definitions!: NodeDefinitionDto[];
  @NestedField(EdgeDefinitionDto, { array: true }) edge_definitions!: EdgeDefinitionDto[];
  @EnumField(ON_INVALID_ROWS) on_invalid_rows!: RowRules['on_invalid_rows'];
  @EnumField(ON_DUPLICATE_KEY) on_duplicate_key!: RowRules['on_duplicate_key'];
}
