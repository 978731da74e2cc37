// Between export workers and the control plane, under /api/internal/export-jobs.
import type { DefinitionKind, ManifestColumn, ManifestFile, Property } from '@graph-olap/domain';
import { BooleanField, IntegerField, NestedField, ObjectField, TextField } from '../fields.js';
import type { TenantSourceDto } from '../schema/schema.dto.js';

/** POST /claim answers `{ jobs: ClaimedJob[] }` as soon as there is one, or empty after the wait. */
export class ClaimJobsDto {
  @TextField({ min: 1, max: 255 }) worker_id!: string;
  @IntegerField({ min: 1, max: 100 }) limit!: number;
  @IntegerField({ min: 0, max: 25 }) wait_seconds!: number;
}

/** The tenant's source is as it stands at the claim, not as it was when the mapping was saved. */
export interface ClaimedJob extends TenantSourceDto {
  id: number;
  snapshot_id: number;
  kind: DefinitionKind;
  name: string;
  sql: string;
  columns: Property[];
  /** The user who asked for the snapshot, and what they booked it to. */
  requested_by: string;
  use_case_id: string | null;
  attempt: number;
  /** Names this attempt. Each call below answers 409 once the attempt is stale or cancelled. */
  lease: string;
  lease_seconds: number;
  /** This attempt's own prefix in the object store. */
  destination: string;
}

/** POST /{id}/renew extends the lease. POST /{id}/release hands the job back, at no cost to it. */
export class LeaseDto {
  @TextField({ min: 1, max: 64 }) lease!: string;
}

class ExportedFileDto implements ManifestFile {
  @TextField({ min: 1 }) key!: string;
  @IntegerField({ min: 0 }) row_count!: number;
  @IntegerField({ min: 0 }) size_bytes!: number;
  @TextField({ min: 64, max: 64 }) sha256!: string;
}

/** POST /{id}/complete. Repeating it with the lease that completed the job succeeds again. */
export class CompleteJobDto extends LeaseDto {
  @ObjectField({ array: { min: 1 } }) columns!: ManifestColumn[];
  @NestedField(ExportedFileDto, { array: { min: 1 } }) files!: ManifestFile[];
}

/** POST /{id}/fail */
export class FailJobDto extends LeaseDto {
  @TextField({ min: 1 }) message!: string;
  /** False when the SQL or its data is at fault. */
  @BooleanField() retryable!: boolean;
}
