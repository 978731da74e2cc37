// Between a wrapper and the control plane. The wrapper calls /api/internal/instances/{id}/...
import { INSTANCE_ERROR_CODES, INSTANCE_PHASES } from '@graph-olap/domain';
import type { InstanceErrorCode, InstancePhase } from '@graph-olap/domain';
import { SkippedRowsDto, StepDto } from '../common.dto.js';
import { EnumField, IntegerField, NestedField, TextField } from '../fields.js';

/** Also the body of the wrapper's PUT /internal/size, which answers once the size is in force. */
export class InstanceSizeDto {
  @IntegerField({ min: 1 }) cpu_cores!: number;
  @IntegerField({ min: 1 }) memory_gb!: number;
}

/**
 * GET /assignment?wait=<seconds> answers `{ assignment }`, null while the snapshot is not ready.
 * A wrapper may start before then, so that its start overlaps the export.
 */
export interface Assignment extends InstanceSizeDto {
  instance_id: number;
  snapshot_id: number;
  mapping_id: number;
  owner_username: string;
  manifest_key: string;
}

/** GET /snapshot-file answers with the bytes of the manifest, or of a file that it lists. */
export class SnapshotFileQueryDto {
  @TextField({ min: 1, max: 1024 }) key!: string;
}

/** POST /progress */
export class LoadProgressDto {
  @EnumField(INSTANCE_PHASES) phase!: InstancePhase;
  @NestedField(StepDto, { array: true }) steps!: StepDto[];
}

/** POST /running, once queries are answered; again after each restart. */
export class WrapperRunningDto {
  @TextField({ min: 1, max: 255 }) url!: string;
  @NestedField(StepDto, { array: true }) steps!: StepDto[];
  @NestedField(SkippedRowsDto, { array: true }) skipped_rows!: SkippedRowsDto[];
  @TextField({ array: true }) warnings!: string[];
  @IntegerField({ min: 0 }) load_ms!: number;
}

/** POST /failed */
export class WrapperFailedDto {
  @EnumField(INSTANCE_ERROR_CODES) error_code!: InstanceErrorCode;
  @TextField({ min: 1 }) error_message!: string;
  @NestedField(SkippedRowsDto, { array: true }) skipped_rows!: SkippedRowsDto[];
}

/** The answer of the wrapper's GET /internal/usage. Memory includes the engine's process. */
export interface WrapperUsage {
  memory_usage_bytes: number;
  disk_usage_bytes: number;
  /** An algorithm is running, so the instance is in use and should not be resized. */
  busy: boolean;
}
