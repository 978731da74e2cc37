import { BooleanField, IntegerField, NestedField, TextField, TimestampField } from '../fields.js';

export class CatalogDto {
  @TextField() catalog_name!: string;
  @IntegerField() schema_count!: number;
  @TimestampField({ nullable: true }) cached_at!: string | null;
}

export class SchemaDto {
  @TextField() catalog_name!: string;
  @TextField() schema_name!: string;
  @IntegerField() table_count!: number;
  @TimestampField({ nullable: true, description: 'Null until the schema has been read once.' })
  cached_at!: string | null;
}

export class TableDto {
  @TextField() catalog_name!: string;
  @TextField() schema_name!: string;
  @TextField() table_name!: string;
  @TextField({ example: 'TABLE' }) table_type!: string;
  @IntegerField() column_count!: number;
  @TextField({ nullable: true, description: 'Why the table cannot be read.' })
  problem!: string | null;
  @TimestampField({ nullable: true }) cached_at!: string | null;
}

export class ColumnDto {
  @TextField() catalog_name!: string;
  @TextField() schema_name!: string;
  @TextField() table_name!: string;
  @TextField() column_name!: string;
  @TextField() data_type!: string;
  @BooleanField() is_nullable!: boolean;
  @IntegerField({ description: 'Counts from 1.' }) ordinal_position!: number;
  @TextField({ nullable: true }) column_default!: string | null;
  @TimestampField({ nullable: true }) cached_at!: string | null;
}

export class SchemaStatsDto {
  @IntegerField() total_catalogs!: number;
  @IntegerField() total_schemas!: number;
  @IntegerField() total_tables!: number;
  @IntegerField() total_columns!: number;
  @TimestampField({ nullable: true }) last_refresh!: string | null;
  @IntegerField({ description: 'An estimate.' }) index_size_bytes!: number;
}

export class SchemaSearchDto {
  @TextField({ min: 1, max: 255, description: 'The start of a name, in any letter case.' })
  q!: string;
  @IntegerField({ query: true, min: 1, max: 1000, default: 100 }) limit: number = 100;
}

export class AllowedSchemaDto {
  @TextField({ min: 1, max: 255 }) catalog!: string;
  @TextField({ min: 1, max: 255, description: '`*` allows the whole catalog.' }) schema!: string;
}

/** What a tenant reads, and as whom. Each export job and each call to the schema cache has one. */
export class TenantSourceDto {
  @TextField({ min: 1, max: 255 }) tenant!: string;
  @TextField({ optional: true }) warehouse_user?: string | null;
  @TextField({ optional: true }) data_dir?: string | null;
  @NestedField(AllowedSchemaDto, { array: true, description: 'Empty allows every schema.' })
  allowed_schemas!: AllowedSchemaDto[];
}

export class TenantNamesDto {
  @TextField({ array: true }) tenants!: string[];
}
