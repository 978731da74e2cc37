import { BooleanField, IntegerField, NestedField, TextField, TimestampField } from '../fields.js';
import { EdgeColumnsDto, NodeDefinitionDto, PropertyDto } from './definition.dto.js';

export class CatalogNameDto {
  @TextField({ path: true, min: 1 }) catalog!: string;
}

export class SchemaNameDto extends CatalogNameDto {
  @TextField({ path: true, min: 1 }) schema!: string;
}

export class TableNameDto extends SchemaNameDto {
  @TextField({ path: true, min: 1 }) table!: string;
}

class CachedDto {
  @TimestampField({ nullable: true }) cached_at!: string | null;
}

export class CatalogNamesDto extends CachedDto {
  @TextField({ array: true }) catalogs!: string[];
}

export class SchemaNamesDto extends CachedDto {
  @TextField() catalog!: string;
  @TextField({ array: true }) schemas!: string[];
}

export class TableNamesDto extends CachedDto {
  @TextField() catalog!: string;
  @TextField() schema!: string;
  @TextField({ array: true }) tables!: string[];
}

class BriefColumnDto extends PropertyDto {
  @BooleanField() nullable!: boolean;
}

export class TableColumnsDto extends CachedDto {
  @TextField() catalog!: string;
  @TextField() schema!: string;
  @TextField() table!: string;
  @NestedField(BriefColumnDto, { array: true }) columns!: BriefColumnDto[];
}

export class ValidateSqlDto {
  @TextField({ min: 1 }) sql!: string;
}

export class SqlValidityDto {
  @BooleanField() valid!: boolean;
  @NestedField(PropertyDto, { array: true, optional: true }) columns?: PropertyDto[];
  @TextField({ array: true, optional: true }) warnings?: string[];
  @TextField({ optional: true }) error?: string;
  @IntegerField({ optional: true, description: 'In characters, counted from 1.' })
  position?: number | null;
}

export class ParseSqlDto {
  @TextField({ optional: true, array: { max: 200 }, min: 1 }) node_queries?: string[] | null;
  @TextField({ optional: true, array: { max: 200 }, min: 1 }) edge_queries?: string[] | null;
}

class SuggestedNodeDto extends NodeDefinitionDto {
  @BooleanField() inferred!: boolean;
}

class SuggestedEdgeDto extends EdgeColumnsDto {
  @TextField({ nullable: true }) from_node!: string | null;
  @TextField({ nullable: true }) to_node!: string | null;
  @BooleanField() inferred!: boolean;
  @TextField({ array: true }) warnings!: string[];
}

export class SuggestedMappingDto {
  @NestedField(SuggestedNodeDto, { array: true }) node_definitions!: SuggestedNodeDto[];
  @NestedField(SuggestedEdgeDto, { array: true }) edge_definitions!: SuggestedEdgeDto[];
  @TextField({ array: true }) warnings!: string[];
}
