import {
  BooleanField,
  EnumField,
  IntegerField,
  NestedField,
  TextField,
  TimestampField,
} from '../fields.js';

export class CheckDto {
  @BooleanField() healthy!: boolean;
  @EnumField(['connected', 'unreachable']) status!: 'connected' | 'unreachable';
  @IntegerField() latency_ms!: number;
  @TextField({ nullable: true }) error!: string | null;
}

class SharedChecksDto {
  @NestedField(CheckDto) object_store!: CheckDto;
  @NestedField(CheckDto) export_worker!: CheckDto;
  @NestedField(CheckDto) schema_cache!: CheckDto;
  @NestedField(CheckDto) runtime!: CheckDto;
}

export class ChecksDto extends SharedChecksDto {
  @NestedField(CheckDto) postgres!: CheckDto;
  @NestedField(CheckDto) warehouse!: CheckDto;
}

export class HealthDto {
  @EnumField(['healthy', 'degraded']) status!: 'healthy' | 'degraded';
  @TextField() version!: string;
  @NestedField(ChecksDto) checks!: ChecksDto;
}

export class ReadinessDto {
  @EnumField(['ready', 'not_ready']) status!: 'ready' | 'not_ready';
  @EnumField(['connected', 'disconnected']) database!: 'connected' | 'disconnected';
  @TextField() version!: string;
  @TextField({ array: true }) waiting_for!: string[];
}

export class StatusDto {
  @TextField() status!: string;
}

class ComponentsDto extends SharedChecksDto {
  @NestedField(CheckDto) database!: CheckDto;
  @NestedField(CheckDto, { description: 'The warehouse, of whatever kind.' }) starburst!: CheckDto;
  @NestedField(CheckDto, { description: 'The runtime, of whatever kind.' }) kubernetes!: CheckDto;
}

export class ClusterHealthDto {
  @EnumField(['healthy', 'degraded']) status!: 'healthy' | 'degraded';
  @NestedField(ComponentsDto) components!: ComponentsDto;
  @TimestampField() checked_at!: string;
}
