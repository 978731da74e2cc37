export const SNAPSHOT_STATUSES = ['pending', 'creating', 'ready', 'failed', 'cancelled'] as const;
export type SnapshotStatus = (typeof SNAPSHOT_STATUSES)[number];

export const JOB_STATUSES = ['pending', 'claimed', 'submitted', 'completed', 'failed'] as const;
export type JobStatus = (typeof JOB_STATUSES)[number];

/** These count against the limits, and should have a wrapper. */
export const ACTIVE_INSTANCE_STATUSES = ['waiting_for_snapshot', 'starting', 'running'] as const;
export const INSTANCE_STATUSES = [...ACTIVE_INSTANCE_STATUSES, 'stopping', 'failed'] as const;
export type InstanceStatus = (typeof INSTANCE_STATUSES)[number];

export const INSTANCE_PHASES = [
  'waiting_for_snapshot',
  'pod_scheduled',
  'downloading',
  'loading_schema',
  'loading_data',
  'ready',
  'failed',
] as const;
export type InstancePhase = (typeof INSTANCE_PHASES)[number];

export const INSTANCE_ERROR_CODES = [
  'STARTUP_FAILED',
  'MAPPING_FETCH_ERROR',
  'SCHEMA_CREATE_ERROR',
  'DATA_LOAD_ERROR',
  'DATABASE_ERROR',
  'OOM_KILLED',
  'UNEXPECTED_TERMINATION',
] as const;
export type InstanceErrorCode = (typeof INSTANCE_ERROR_CODES)[number];

export const STEP_STATUSES = ['pending', 'in_progress', 'completed', 'failed'] as const;
export type StepStatus = (typeof STEP_STATUSES)[number];

export const SKIP_REASONS = ['null_key', 'missing_endpoint', 'duplicate'] as const;
export type SkipReason = (typeof SKIP_REASONS)[number];

export const WRAPPER_TYPES = ['ryugraph', 'falkordb'] as const;
export type WrapperType = (typeof WRAPPER_TYPES)[number];
