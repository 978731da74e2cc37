import { FAVORITE_TYPES } from '@graph-olap/domain';
import type { FavoriteType } from '@graph-olap/domain';
import { BooleanField, EnumField, IntegerField, TextField, TimestampField } from '../fields.js';

export class CreateFavoriteDto {
  @EnumField(FAVORITE_TYPES) resource_type!: FavoriteType;
  @IntegerField() resource_id!: number;
}

export class FavoriteParamDto {
  @EnumField(FAVORITE_TYPES, { path: true }) resource_type!: FavoriteType;
  @IntegerField({ path: true }) resource_id!: number;
}

export class FavoriteQueryDto {
  @EnumField(FAVORITE_TYPES, { query: true }) resource_type?: FavoriteType;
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
