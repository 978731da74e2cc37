import { RESOURCE_TYPES } from '@graph-olap/domain';
import type { ResourceType } from '@graph-olap/domain';
import { BooleanField, EnumField, IntegerField, TextField, TimestampField } from '../fields.js';

export class CreateFavoriteDto {
  @EnumField(RESOURCE_TYPES) resource_type!: ResourceType;
  @IntegerField() resource_id!: number;
}

export class FavoriteParamDto {
  @EnumField(RESOURCE_TYPES, { path: true }) resource_type!: ResourceType;
  @IntegerField({ path: true }) resource_id!: number;
}

export class FavoriteQueryDto {
  @EnumField(RESOURCE_TYPES, { query: true }) resource_type?: ResourceType;
}

export class FavoriteDto extends CreateFavoriteDto {
  @TextField() resource_name!: string;
  @TextField() resource_owner!: string;
  @BooleanField() resource_exists!: boolean;
  @TimestampField() created_at!: string;
}

export class DeletedDto {
  @BooleanField() deleted!: boolean;
}
