// What mappings, snapshots and instances have in common.
import { MetaDto } from '../common.dto.js';
import { DurationField, EnumField, IntegerField, TextField, TimestampField } from '../fields.js';

export class IdParamDto {
  @IntegerField({ path: true }) id!: number;
}

export class OffsetQueryDto {
  @IntegerField({ query: true, min: 0, default: 0 }) offset = 0;
}

export class PageQueryDto extends OffsetQueryDto {
  @IntegerField({ query: true, min: 1, max: 100, default: 50 }) limit = 50;
}

export class PageMetaDto extends MetaDto {
  @IntegerField() total!: number;
  @IntegerField() offset!: number;
  @IntegerField() limit!: number;
}

export class ListQueryDto extends PageQueryDto {
  @TextField({ query: true }) owner?: string;
  @TextField({ query: true, description: 'Part of the name or description, in any case.' })
  search?: string;
  @TimestampField({ query: true }) created_after?: string;
  @TimestampField({ query: true }) created_before?: string;
  @TextField({
    query: true,
    default: 'created_at',
    description: 'Unknown values mean the default.',
  })
  sort_by?: string;
  @EnumField(['asc', 'desc'], { query: true, default: 'desc' }) sort_order: 'asc' | 'desc' = 'desc';
}

export class WaitQueryDto {
  @IntegerField({
    query: true,
    min: 0,
    max: 25,
    description: 'Hold the answer for up to this many seconds, until it is usable or has failed.',
  })
  wait = 0;
}

export class LifecycleDto {
  @DurationField({ optional: true, description: 'How long it lives, from now.', example: 'PT12H' })
  ttl?: string | null;
  @DurationField({ optional: true, description: 'How long it lives unused.', example: 'PT4H' })
  inactivity_timeout?: string | null;
}

export class CreateResourceDto extends LifecycleDto {
  @TextField({ min: 1, max: 255 }) name!: string;
  @TextField({ optional: true, max: 4000 }) description?: string | null;
}

export class RenameDto {
  @TextField({ optional: true, min: 1, max: 255 }) name?: string | null;
  @TextField({ optional: true, max: 4000 }) description?: string | null;
}

export class ResourceDto {
  @IntegerField() id!: number;
  @TextField() owner_username!: string;
  @TextField() name!: string;
  @TextField({ nullable: true }) description!: string | null;
  @TimestampField() created_at!: string;
  @TimestampField() updated_at!: string;
  @DurationField({ nullable: true }) ttl!: string | null;
  @DurationField({ nullable: true }) inactivity_timeout!: string | null;
  @TimestampField({ nullable: true }) expires_at!: string | null;
}
