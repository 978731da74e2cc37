// Generated from docs/openapi by `npm run openapi`. Do not edit.

export type AlgorithmInfo = {
  name: string;
  display_name: string;
  type: 'native' | 'networkx';
  category: string;
  description: string;
  long_description: string;
  returns: string;
  /** It has a value for each node. */
  supports_write_back: boolean;
  /** What mode `write` stores, where that is known beforehand. */
  writes?: 'numbers' | 'vectors' | 'edges' | null;
  default_timeout_ms: number;
  parameters: AlgorithmParameter[];
};

export type AlgorithmList = {
  algorithms: AlgorithmInfo[];
  total_count: number;
};

export type AlgorithmParameter = {
  name: string;
  type: string;
  required: boolean;
  /** Any JSON value; null if there is none. */
  default: unknown;
  description: string;
};

export type AlgorithmRun = {
  /** Left out: every label. */
  node_label?: string | null;
  node_labels?: string[] | null;
  /** Left out: every type between the chosen labels. */
  edge_type?: string | null;
  relationship_types?: string[] | null;
  orientation?: 'natural' | 'reverse' | 'undirected' | null;
  /** A numeric property of the edges. */
  weight_property?: string | null;
  /** Stands in for a NULL weight. */
  default_weight?: number | null;
  /** Left out: `write`, or `stream` if the algorithm has no value for each node and no `result_edge_type`. */
  mode?: 'write' | 'stream' | 'stats' | 'mutate' | 'estimate' | null;
  /** The property to write or mutate. On written edges it is `score` if left out. */
  result_property?: string | null;
  /** The edge type to write pairs as. */
  result_edge_type?: string | null;
  /** A named projection, in place of labels and types. */
  graph?: string | null;
  parameters?: Record<string, unknown> | null;
  timeout_ms?: number | null;
  /** False gives the summary alone. */
  write_back?: boolean | null;
  /** A primary key. */
  source_id?: string | number | bigint;
  /** A primary key. */
  target_id?: string | number | bigint;
  source_label?: string | null;
  target_label?: string | null;
  max_depth?: number | null;
};

export type AllowedSchema = {
  catalog: string;
  /** `*` allows the whole catalog. */
  schema: string;
};

export type ApiKey = {
  id: number;
  name: string;
  /** How the key starts. */
  prefix: string;
  created_at: string;
  expires_at: string | null;
  /** To within a minute. */
  last_used_at: string | null;
  revoked_at: string | null;
};

export type AssignRole = {
  role: 'analyst' | 'admin' | 'ops';
};

export type AuditRecord = {
  id: number;
  /** Null for a change the platform made itself. */
  actor: string | null;
  action: string;
  resource_type: string;
  resource_id: string;
  details: Record<string, unknown>;
  created_at: string;
};

export type BootstrapUser = {
  username: string;
  email: string;
  display_name: string;
};

export type BriefColumn = {
  name: string;
  type: string;
  nullable: boolean;
};

export type BulkDelete = {
  /** instance, snapshot, mapping or result; anything else is a 422. */
  resource_type: string;
  /** At least one is needed. */
  filters?: BulkFilters | null;
  reason: string;
  expected_count?: number | null;
  dry_run?: boolean | null;
};

export type BulkDeleteResult = {
  dry_run: boolean;
  matched_count: number;
  matched_ids: number[];
  deleted_count: number;
  deleted_ids: number[];
  failed_ids: number[];
  errors: BulkError[];
};

export type BulkError = {
  resource_id: number;
  error: string;
};

export type BulkFilters = {
  name_prefix?: string | null;
  /** The owner. */
  created_by?: string | null;
  older_than_hours?: number | null;
  status?: string | null;
};

export type CancelledExecution = {
  status: 'cancelled';
  execution_id: string;
};

export type Catalog = {
  catalog_name: string;
  schema_count: number;
  cached_at: string | null;
};

export type CatalogNames = {
  cached_at: string | null;
  catalogs: string[];
};

export type Check = {
  healthy: boolean;
  status: 'connected' | 'unreachable';
  latency_ms: number;
  error: string | null;
};

export type Checks = {
  object_store: Check;
  export_worker: Check;
  schema_cache: Check;
  runtime: Check;
  postgres: Check;
  warehouse: Check;
};

export type CleanupResult = {
  users_processed: string[];
  instances_deleted: number;
  snapshots_deleted: number;
  mappings_deleted: number;
  results_deleted: number;
  pods_terminated: number;
  gcs_files_deleted: number;
  gcs_bytes_deleted: number;
  errors: string[];
  success: boolean;
};

export type ClusterHealth = {
  status: 'healthy' | 'degraded';
  components: Components;
  checked_at: string;
};

export type ClusterInstances = {
  total: number;
  by_status: Record<string, number>;
  by_owner: OwnerCount[];
  limits: ClusterLimits;
};

export type ClusterLimits = {
  per_analyst: number;
  cluster_total: number;
  cluster_used: number;
  cluster_available: number;
};

export type Column = {
  catalog_name: string;
  schema_name: string;
  table_name: string;
  column_name: string;
  data_type: string;
  is_nullable: boolean;
  /** Counts from 1. */
  ordinal_position: number;
  column_default: string | null;
  cached_at: string | null;
};

export type Components = {
  object_store: Check;
  export_worker: Check;
  schema_cache: Check;
  runtime: Check;
  database: Check;
  /** The warehouse, of whatever kind. */
  starburst: Check;
  /** The runtime, of whatever kind. */
  kubernetes: Check;
};

export type Concurrency = {
  /** Null while the default is in force. */
  updated_at: string | null;
  updated_by: string | null;
  per_analyst: number;
  cluster_total: number;
};

export type CopyMapping = {
  name?: string | null;
};

export type CreateApiKey = {
  /** What the key is for. */
  name: string;
  /** Default: as long as the server allows. */
  ttl?: string | null;
};

export type CreateFavorite = {
  resource_type: 'mapping' | 'snapshot' | 'instance';
  resource_id: number;
};

export type CreateGraph = {
  /** Left out: every label. */
  node_label?: string | null;
  node_labels?: string[] | null;
  /** Left out: every type between the chosen labels. */
  edge_type?: string | null;
  relationship_types?: string[] | null;
  orientation?: 'natural' | 'reverse' | 'undirected' | null;
  /** A numeric property of the edges. */
  weight_property?: string | null;
  /** Stands in for a NULL weight. */
  default_weight?: number | null;
  /** To copy into the projection. */
  node_properties?: string[] | null;
  /** In place of labels and types: Cypher that returns two nodes and perhaps a weight. */
  query?: string | null;
  /** The values of `$name` in the query. */
  parameters?: Record<string, unknown> | null;
  name: string;
  timeout_ms?: number | null;
};

export type CreateInstance = {
  /** How long it lives, from now. */
  ttl?: string | null;
  /** How long it lives unused. */
  inactivity_timeout?: string | null;
  name: string;
  description?: string | null;
  /** Give this or snapshot_id. */
  mapping_id?: number | null;
  snapshot_id?: number | null;
  /** Default: the current version. */
  mapping_version?: number | null;
  /** Default: the instance's name. */
  snapshot_name?: string | null;
  /** Reuse a ready snapshot that is no older. */
  max_snapshot_age?: string | null;
  wrapper_type?: 'ryugraph' | 'falkordb' | null;
  cpu_cores?: number | null;
};

export type CreateMapping = {
  /** How long it lives, from now. */
  ttl?: string | null;
  /** How long it lives unused. */
  inactivity_timeout?: string | null;
  description?: string | null;
  edge_definitions?: EdgeDraft[] | null;
  /** A new mapping skips them. */
  on_invalid_rows?: 'skip' | 'fail' | null;
  /** A new mapping fails on them. */
  on_duplicate_key?: 'fail' | 'first' | null;
  name: string;
  node_definitions: NodeDraft[];
};

export type CreateSnapshot = {
  /** How long it lives, from now. */
  ttl?: string | null;
  /** How long it lives unused. */
  inactivity_timeout?: string | null;
  name: string;
  description?: string | null;
  mapping_id: number;
  /** Default: the current version. */
  mapping_version?: number | null;
  /** Another name for mapping_version. */
  version?: number | null;
};

export type CreateTenant = {
  description?: string | null;
  /** Its user in Trino. */
  warehouse_user?: string | null;
  /** Its folder of local data. */
  data_dir?: string | null;
  /** Empty allows all. */
  allowed_schemas?: AllowedSchema[] | null;
  max_instances?: number | null;
  max_requests_per_minute?: number | null;
  name: string;
};

export type CreateUser = {
  username: string;
  email: string;
  display_name: string;
  role?: 'analyst' | 'admin' | 'ops' | null;
  /** Default: the caller's. Only ops may name another. */
  tenant?: string | null;
};

export type Deleted = {
  deleted: boolean;
};

export type DeletedGraph = {
  status: 'deleted';
  name: string;
};

export type DeletedModel = {
  status: 'deleted';
  name: string;
};

export type DiffChanges = {
  nodes: NodeChange[];
  edges: EdgeChange[];
};

export type DiffSummary = {
  nodes_added: number;
  nodes_removed: number;
  nodes_modified: number;
  edges_added: number;
  edges_removed: number;
  edges_modified: number;
};

export type EdgeChange = {
  change_type: 'added' | 'removed' | 'modified';
  fields_changed: string[] | null;
  type: string;
  from: EdgeDefinition | null;
  to: EdgeDefinition | null;
};

export type EdgeDefinition = {
  type: string;
  sql: string;
  from_key: string;
  to_key: string;
  properties: Property[];
  from_node: string;
  to_node: string;
};

export type EdgeDraft = {
  sql: string;
  /** Default: every column that is not a key. */
  properties?: PropertyDraft[] | null;
  type: string;
  from_node: string;
  to_node: string;
  /** Default: the first column. */
  from_key?: string | null;
  /** Default: the next column. */
  to_key?: string | null;
};

export type EdgeTable = {
  type: string;
  from_node: string;
  to_node: string;
  /** The type of each, by name. */
  properties: Record<string, string>;
  edge_count: number;
};

export type ErrorBody = {
  code:
    | 'VALIDATION_FAILED'
    | 'RYUGRAPH_ERROR'
    | 'UNAUTHORIZED'
    | 'PERMISSION_DENIED'
    | 'USER_DISABLED'
    | 'RESOURCE_NOT_FOUND'
    | 'MAPPING_VERSION_NOT_FOUND'
    | 'ALGORITHM_NOT_FOUND'
    | 'QUERY_TIMEOUT'
    | 'ALGORITHM_TIMEOUT'
    | 'ALREADY_EXISTS'
    | 'INVALID_STATE'
    | 'RESOURCE_HAS_DEPENDENCIES'
    | 'CONCURRENCY_LIMIT_EXCEEDED'
    | 'RESOURCE_LOCKED'
    | 'RATE_LIMIT_EXCEEDED'
    | 'ALGORITHM_FAILED'
    | 'STARBURST_ERROR'
    | 'INTERNAL_ERROR'
    | 'SERVICE_UNAVAILABLE';
  message: string;
  details: Record<string, unknown>;
};

export type ErrorResponse = {
  error: ErrorBody;
  meta: Meta;
};

export type Execution = {
  execution_id: string;
  algorithm_name: string;
  algorithm_type: 'native' | 'networkx';
  /** `kernel` for our own code, or else the program that ran. */
  implementation: string;
  mode: 'write' | 'stream' | 'stats' | 'mutate' | 'estimate' | null;
  /** The kernel's. */
  threads: number | null;
  status: 'running' | 'completed' | 'failed' | 'cancelled';
  started_at: string;
  completed_at: string | null;
  result_property: string | null;
  result_edge_type: string | null;
  node_label: string | null;
  nodes_updated: number | null;
  edges_written: number | null;
  /** While it runs. */
  elapsed_ms: number | null;
  duration_ms: number | null;
  progress_percent: number;
  error_message: string | null;
  /** Those in force. */
  parameters: Record<string, unknown>;
  result: Record<string, unknown> | null;
  user_id: string;
  user_name: string;
};

export type ExecutionList = {
  executions: Execution[];
  total_count: number;
};

export type ExportConfig = {
  /** Null while the default is in force. */
  updated_at: string | null;
  updated_by: string | null;
  max_duration_seconds: number;
};

export type ExportJob = {
  id: number;
  snapshot_id: number;
  entity_type: 'node' | 'edge';
  entity_name: string;
  status: 'pending' | 'claimed' | 'submitted' | 'completed' | 'failed';
  attempts: number;
  row_count: number | null;
  claimed_by: string | null;
  created_at: string;
  claimed_at: string | null;
  completed_at: string | null;
  failed_at: string | null;
  error_message: string | null;
};

export type Favorite = {
  resource_type: 'mapping' | 'snapshot' | 'instance';
  resource_id: number;
  resource_name: string;
  resource_owner: string;
  resource_exists: boolean;
  created_at: string;
};

export type GraphDefinition = {
  /** Left out: every label. */
  node_label?: string | null;
  node_labels?: string[] | null;
  /** Left out: every type between the chosen labels. */
  edge_type?: string | null;
  relationship_types?: string[] | null;
  orientation?: 'natural' | 'reverse' | 'undirected' | null;
  /** A numeric property of the edges. */
  weight_property?: string | null;
  /** Stands in for a NULL weight. */
  default_weight?: number | null;
  /** To copy into the projection. */
  node_properties?: string[] | null;
  /** In place of labels and types: Cypher that returns two nodes and perhaps a weight. */
  query?: string | null;
  /** The values of `$name` in the query. */
  parameters?: Record<string, unknown> | null;
};

export type GraphEstimate = {
  node_count: number;
  edge_count: number;
  /** What the projection holds. */
  graph_bytes: number;
  /** The peak while it is made. */
  estimated_bytes: number;
  free_bytes: number;
  fits: boolean;
};

export type GraphSchema = {
  node_tables: NodeTable[];
  edge_tables: EdgeTable[];
  total_nodes: number;
  total_edges: number;
};

export type Health = {
  status: 'healthy' | 'degraded';
  version: string;
  checks: Checks;
};

export type Identity = {
  username: string;
  role: 'analyst' | 'admin' | 'ops';
  tenant: string;
  signed_in_with: 'local' | 'proxy' | 'oidc' | 'api_key';
  /** When the key or token stops working. */
  expires_at: string | null;
};

export type Instance = {
  id: number;
  owner_username: string;
  name: string;
  description: string | null;
  created_at: string;
  updated_at: string;
  ttl: string | null;
  inactivity_timeout: string | null;
  expires_at: string | null;
  snapshot_id: number;
  snapshot_name: string;
  mapping_id: number;
  mapping_version: number;
  wrapper_type: 'ryugraph' | 'falkordb';
  status: 'waiting_for_snapshot' | 'starting' | 'running' | 'stopping' | 'failed';
  /** Answers once the instance is running. */
  instance_url: string;
  pod_name: string | null;
  progress: LoadState;
  error_code:
    | 'STARTUP_FAILED'
    | 'MAPPING_FETCH_ERROR'
    | 'SCHEMA_CREATE_ERROR'
    | 'DATA_LOAD_ERROR'
    | 'DATABASE_ERROR'
    | 'OOM_KILLED'
    | 'UNEXPECTED_TERMINATION'
    | null;
  error_message: string | null;
  /** Always null; traces go to the logs. */
  stack_trace: string | null;
  started_at: string | null;
  last_activity_at: string | null;
  cpu_cores: number;
  memory_gb: number;
  memory_usage_bytes: number | null;
  disk_usage_bytes: number | null;
  skipped_rows: SkippedRows[];
  warnings: string[];
  timings_ms: Timings | null;
};

export type InstanceEvent = {
  id: number;
  event_type: string;
  details: Record<string, unknown>;
  created_at: string;
};

export type InstanceTally = {
  total: number;
  by_status: Record<string, number>;
  /** Running instances whose wrapper is not there. */
  without_pod_name: number;
};

export type JobProgress = {
  name: string;
  type: 'node' | 'edge';
  status: 'pending' | 'claimed' | 'submitted' | 'completed' | 'failed';
  row_count: number | null;
};

export type JobStatus = {
  name:
    | 'reconciliation'
    | 'lifecycle'
    | 'export_reconciliation'
    | 'schema_cache'
    | 'resource_monitor'
    | 'instance_orchestration';
  schedule: string;
  next_run: string | null;
  last_success_at: string | null;
  last_failure_at: string | null;
  last_error: string | null;
  consecutive_failures: number;
  health_status: 'healthy' | 'unhealthy';
};

export type JobTally = {
  jobs_total: number;
  jobs_completed: number;
};

export type JobsStatus = {
  jobs: JobStatus[];
  retrieved_at: string;
};

export type LifecycleConfig = {
  mapping: LifecyclePolicy;
  snapshot: LifecyclePolicy;
  instance: LifecyclePolicy;
  result: LifecyclePolicy;
};

export type Lifecycle = {
  /** How long it lives, from now. */
  ttl?: string | null;
  /** How long it lives unused. */
  inactivity_timeout?: string | null;
};

export type LifecyclePolicy = {
  default_ttl?: string | null;
  default_inactivity?: string | null;
  max_ttl?: string | null;
};

export type LoadState = {
  phase:
    | 'waiting_for_snapshot'
    | 'pod_scheduled'
    | 'downloading'
    | 'loading_schema'
    | 'loading_data'
    | 'ready'
    | 'failed';
  steps: Step[];
};

export type Lock = {
  locked: boolean;
  holder_id: string | null;
  holder_username: string | null;
  algorithm_name: string | null;
  algorithm_type: string | null;
  execution_id: string | null;
  acquired_at: string | null;
};

export type LockResponse = {
  lock: Lock;
};

export type Maintenance = {
  /** Null while the default is in force. */
  updated_at: string | null;
  updated_by: string | null;
  enabled: boolean;
  message: string;
};

export type MappingDiff = {
  mapping_id: number;
  from_version: number;
  to_version: number;
  summary: DiffSummary;
  changes: DiffChanges;
};

export type Mapping = {
  id: number;
  owner_username: string;
  name: string;
  description: string | null;
  created_at: string;
  updated_at: string;
  ttl: string | null;
  inactivity_timeout: string | null;
  expires_at: string | null;
  current_version: number;
  change_description: string | null;
  version_created_at: string;
  version_created_by: string;
  /** The number of node definitions. */
  node_count: number;
  edge_type_count: number;
  snapshot_count: number;
  on_invalid_rows: 'skip' | 'fail';
  on_duplicate_key: 'fail' | 'first';
  warnings: string[];
  node_definitions: NodeDefinition[];
  edge_definitions: EdgeDefinition[];
};

export type MappingSuggestion = {
  name: string;
  node_definitions: NodeDefinition[];
  edge_definitions: EdgeDefinition[];
  /** What was left out, changed or guessed. */
  notes: string[];
};

export type MappingSummary = {
  id: number;
  owner_username: string;
  name: string;
  description: string | null;
  created_at: string;
  updated_at: string;
  ttl: string | null;
  inactivity_timeout: string | null;
  expires_at: string | null;
  current_version: number;
  change_description: string | null;
  version_created_at: string;
  version_created_by: string;
  /** The number of node definitions. */
  node_count: number;
  edge_type_count: number;
  snapshot_count: number;
  on_invalid_rows: 'skip' | 'fail';
  on_duplicate_key: 'fail' | 'first';
  warnings: string[];
};

export type MappingTree = {
  id: number;
  name: string;
  owner_username: string;
  current_version: number;
  totals: TreeTotals;
  versions: TreeVersion[];
};

export type MappingVersion = {
  version: number;
  change_description: string | null;
  created_at: string;
  created_by: string;
  mapping_id: number;
  node_definitions: NodeDefinition[];
  edge_definitions: EdgeDefinition[];
  on_invalid_rows: 'skip' | 'fail';
  on_duplicate_key: 'fail' | 'first';
};

export type Meta = {
  request_id: string;
};

export type NamedGraph = {
  name: string;
  node_labels: string[];
  relationship_types: string[];
  query: string | null;
  orientation: 'natural' | 'reverse' | 'undirected';
  weight_property: string | null;
  default_weight: number | null;
  /** Copied or mutated. */
  node_properties: string[];
  node_count: number;
  /** An undirected edge counts once. */
  edge_count: number;
  memory_bytes: number;
  created_by: string;
  created_at: string;
};

export type NamedGraphList = {
  graphs: NamedGraph[];
  total_count: number;
};

export type NewApiKey = {
  id: number;
  name: string;
  /** How the key starts. */
  prefix: string;
  created_at: string;
  expires_at: string | null;
  /** To within a minute. */
  last_used_at: string | null;
  revoked_at: string | null;
  /** Shown only here. Send it as `Authorization: Bearer <key>`. */
  key: string;
};

export type NodeChange = {
  change_type: 'added' | 'removed' | 'modified';
  fields_changed: string[] | null;
  label: string;
  from: NodeDefinition | null;
  to: NodeDefinition | null;
};

export type NodeDefinition = {
  label: string;
  sql: string;
  primary_key: Property;
  properties: Property[];
};

export type NodeDraft = {
  sql: string;
  /** Default: every column that is not a key. */
  properties?: PropertyDraft[] | null;
  label: string;
  /** Default: the first column. */
  primary_key?: PropertyDraft | null;
};

export type NodeTable = {
  label: string;
  primary_key: string;
  primary_key_type: string;
  /** The type of each, by name. */
  properties: Record<string, string>;
  node_count: number;
};

export type OwnerCount = {
  owner_username: string;
  count: number;
};

export type PageMeta = {
  request_id: string;
  total: number;
  offset: number;
  limit: number;
};

export type ParseSql = {
  node_queries?: string[] | null;
  edge_queries?: string[] | null;
};

export type Progress = {
  id: number;
  status: string;
  phase: string;
  progress_percent: number;
  steps: Step[];
  current_step: string | null;
  started_at: string | null;
  /** Not estimated; always null. */
  estimated_remaining_seconds: number | null;
  error_message: string | null;
};

export type PropertyDraft = {
  name: string;
  /** Default: the column's type. */
  type?: string | null;
};

export type Property = {
  name: string;
  type: string;
};

export type QueryRequest = {
  /** One read-only Cypher query. Required, unless sent as `cypher`. */
  query?: string | null;
  /** Another name for `query`. */
  cypher?: string | null;
  /** The values of `$name` in the query. */
  parameters?: Record<string, unknown> | null;
  timeout_ms?: number | null;
  /** Return at most this many rows. */
  max_rows?: number | null;
};

export type QueryAnswer = {
  columns: string[];
  column_types: string[];
  /** Integers are exact, also past 2^53. */
  rows: unknown[][];
  row_count: number;
  execution_time_ms: number;
  /** Rows past `max_rows` were left out. */
  truncated: boolean;
};

export type Readiness = {
  status: 'ready' | 'not_ready';
  database: 'connected' | 'disconnected';
  version: string;
  waiting_for: string[];
};

export type Rename = {
  name?: string | null;
  description?: string | null;
};

export type SaveResult = {
  /** How long it lives, from now. */
  ttl?: string | null;
  /** How long it lives unused. */
  inactivity_timeout?: string | null;
  name: string;
  description?: string | null;
  instance_id: number;
  /** Cypher. Give this or `execution_id`. */
  query?: string | null;
  /** The values of `$name` in the query. */
  parameters?: Record<string, unknown> | null;
  timeout_ms?: number | null;
  /** Keep at most this many of the query's rows. */
  max_rows?: number | null;
  /** A completed run in mode `stream`. */
  execution_id?: string | null;
};

export type SavedColumn = {
  /** As in the file. */
  name: string;
  /** As in a query's `column_types`. */
  type: string;
};

export type SavedResult = {
  id: number;
  owner_username: string;
  name: string;
  description: string | null;
  created_at: string;
  updated_at: string;
  ttl: string | null;
  inactivity_timeout: string | null;
  expires_at: string | null;
  columns: SavedColumn[];
  row_count: number;
  /** Rows past `max_rows` were left out. */
  truncated: boolean;
  size_bytes: number;
  /** Of the file, in hexadecimal. */
  sha256: string;
  /** It may be gone, as may its snapshot and mapping. */
  instance_id: number;
  instance_name: string;
  snapshot_id: number;
  mapping_id: number;
  mapping_version: number;
  query: string | null;
  execution_id: string | null;
  algorithm_name: string | null;
  /** The last download. */
  last_used_at: string | null;
};

export type SchemaConfig = {
  /** Null while the default is in force. */
  updated_at: string | null;
  updated_by: string | null;
  allowed_schemas: AllowedSchema[];
};

export type Schema = {
  catalog_name: string;
  schema_name: string;
  table_count: number;
  /** Null until the schema has been read once. */
  cached_at: string | null;
};

export type SchemaNames = {
  cached_at: string | null;
  catalog: string;
  schemas: string[];
};

export type SchemaStats = {
  total_catalogs: number;
  total_schemas: number;
  total_tables: number;
  total_columns: number;
  last_refresh: string | null;
  /** An estimate. */
  index_size_bytes: number;
};

export type SkippedRows = {
  /** The label or edge type. */
  name: string;
  type: 'node' | 'edge';
  reason: 'null_key' | 'missing_endpoint' | 'duplicate';
  count: number;
  /** A few of the keys at fault, as text. */
  samples: string[];
};

export type Snapshot = {
  id: number;
  owner_username: string;
  name: string;
  description: string | null;
  created_at: string;
  updated_at: string;
  ttl: string | null;
  inactivity_timeout: string | null;
  expires_at: string | null;
  mapping_id: number;
  mapping_version: number;
  status: 'pending' | 'creating' | 'ready' | 'failed' | 'cancelled';
  /** Where its files are stored. */
  gcs_path: string;
  size_bytes: number | null;
  /** Rows exported. */
  node_counts: Record<string, number> | null;
  /** Rows exported. */
  edge_counts: Record<string, number> | null;
  progress: JobTally;
  error_message: string | null;
  ready_at: string | null;
  last_used_at: string | null;
};

export type SnapshotProgress = {
  id: number;
  status: string;
  phase: string;
  progress_percent: number;
  steps: Step[];
  current_step: string | null;
  started_at: string | null;
  /** Not estimated; always null. */
  estimated_remaining_seconds: number | null;
  error_message: string | null;
  jobs_total: number;
  jobs_pending: number;
  jobs_claimed: number;
  jobs_submitted: number;
  jobs_completed: number;
  jobs_failed: number;
  jobs: JobProgress[];
};

export type SqlValidity = {
  valid: boolean;
  columns?: Property[] | null;
  warnings?: string[] | null;
  error?: string | null;
  /** In characters, counted from 1. */
  position?: number | null;
};

export type Status = {
  status: string;
};

export type Step = {
  name: string;
  status: 'pending' | 'in_progress' | 'completed' | 'failed';
  type?: 'node' | 'edge' | null;
  row_count?: number | null;
};

export type SuggestMapping = {
  /** Default: every catalog. */
  catalog?: string | null;
  /** Default: every allowed schema. */
  schema?: string | null;
  /** Default: every table. */
  tables?: string[] | null;
};

export type SuggestedEdge = {
  type: string;
  sql: string;
  from_key: string;
  to_key: string;
  properties: Property[];
  from_node: string | null;
  to_node: string | null;
  inferred: boolean;
  warnings: string[];
};

export type SuggestedMapping = {
  node_definitions: SuggestedNode[];
  edge_definitions: SuggestedEdge[];
  warnings: string[];
};

export type SuggestedNode = {
  label: string;
  sql: string;
  primary_key: Property;
  properties: Property[];
  inferred: boolean;
};

export type SystemState = {
  instances: InstanceTally;
  snapshots: Tally;
  export_jobs: Tally;
  retrieved_at: string;
};

export type TableColumns = {
  cached_at: string | null;
  catalog: string;
  schema: string;
  table: string;
  columns: BriefColumn[];
};

export type Table = {
  catalog_name: string;
  schema_name: string;
  table_name: string;
  table_type: string;
  column_count: number;
  /** Why the table cannot be read. */
  problem: string | null;
  cached_at: string | null;
};

export type TableNames = {
  cached_at: string | null;
  catalog: string;
  schema: string;
  tables: string[];
};

export type Tally = {
  total: number;
  by_status: Record<string, number>;
};

export type Tenant = {
  name: string;
  description: string | null;
  warehouse_user: string | null;
  data_dir: string | null;
  allowed_schemas: AllowedSchema[];
  max_instances: number | null;
  max_requests_per_minute: number | null;
  created_at: string;
  updated_at: string;
};

export type Timings = {
  /** Waiting for the snapshot. */
  export: number;
  /** Starting, beyond what overlapped the export. */
  start: number;
  /** Loading the graph. */
  load: number;
};

export type TrainedModel = {
  name: string;
  kind: 'graphsage' | 'node_classification' | 'link_prediction';
  /** Where its features mean what they meant in training. */
  applies_to: 'any_graph' | 'same_nodes' | 'same_graph';
  trained_on: TrainingSelection;
  /** Those of the run that trained it, defaults included. */
  parameters: Record<string, unknown>;
  metrics: Record<string, unknown>;
  /** Of a node classifier, as text. */
  classes: string[] | null;
  created_by: string;
  created_at: string;
};

export type TrainedModelList = {
  models: TrainedModel[];
  total_count: number;
};

export type TrainingSelection = {
  /** Left out: every label. */
  node_label?: string | null;
  node_labels?: string[] | null;
  /** Left out: every type between the chosen labels. */
  edge_type?: string | null;
  relationship_types?: string[] | null;
  orientation?: 'natural' | 'reverse' | 'undirected' | null;
  /** A numeric property of the edges. */
  weight_property?: string | null;
  /** Stands in for a NULL weight. */
  default_weight?: number | null;
  /** A named graph, in place of labels and types. */
  graph?: string | null;
};

export type TreeInstance = {
  id: number;
  name: string;
  status: 'waiting_for_snapshot' | 'starting' | 'running' | 'stopping' | 'failed';
};

export type TreeSnapshot = {
  id: number;
  name: string;
  status: 'pending' | 'creating' | 'ready' | 'failed' | 'cancelled';
  created_at: string;
  instance_count: number;
  instances: TreeInstance[];
};

export type TreeTotals = {
  version_count: number;
  snapshot_count: number;
  instance_count: number;
};

export type TreeVersion = {
  version: number;
  change_description: string | null;
  created_at: string;
  created_by: string;
  snapshot_count: number;
  snapshots: TreeSnapshot[];
};

export type TriggerJob = {
  job_name:
    | 'reconciliation'
    | 'lifecycle'
    | 'export_reconciliation'
    | 'schema_cache'
    | 'resource_monitor'
    | 'instance_orchestration';
  reason: string;
};

export type TriggeredJob = {
  job_name:
    | 'reconciliation'
    | 'lifecycle'
    | 'export_reconciliation'
    | 'schema_cache'
    | 'resource_monitor'
    | 'instance_orchestration';
  reason: string;
  status: string;
  triggered_at: string;
  triggered_by: string;
};

export type UpdateConcurrency = {
  per_analyst?: number | null;
  cluster_total?: number | null;
};

export type UpdateCpu = {
  cpu_cores: number;
};

export type UpdateExportConfig = {
  max_duration_seconds?: number | null;
};

export type UpdateLifecycleConfig = {
  mapping?: LifecyclePolicy | null;
  snapshot?: LifecyclePolicy | null;
  instance?: LifecyclePolicy | null;
  result?: LifecyclePolicy | null;
};

export type UpdateMaintenance = {
  enabled: boolean;
  message?: string | null;
};

export type UpdateMapping = {
  /** How long it lives, from now. */
  ttl?: string | null;
  /** How long it lives unused. */
  inactivity_timeout?: string | null;
  description?: string | null;
  edge_definitions?: EdgeDraft[] | null;
  /** A new mapping skips them. */
  on_invalid_rows?: 'skip' | 'fail' | null;
  /** A new mapping fails on them. */
  on_duplicate_key?: 'fail' | 'first' | null;
  change_description: string;
  name?: string | null;
  node_definitions?: NodeDraft[] | null;
};

export type UpdateMemory = {
  memory_gb: number;
};

export type UpdateSchemaConfig = {
  /** Empty allows all. */
  allowed_schemas: AllowedSchema[];
};

export type UpdateTenant = {
  description?: string | null;
  /** Its user in Trino. */
  warehouse_user?: string | null;
  /** Its folder of local data. */
  data_dir?: string | null;
  /** Empty allows all. */
  allowed_schemas?: AllowedSchema[] | null;
  max_instances?: number | null;
  max_requests_per_minute?: number | null;
};

export type UpdateUser = {
  email?: string | null;
  display_name?: string | null;
  is_active?: boolean | null;
  /** Ops can move a user who owns nothing. */
  tenant?: string | null;
};

export type Updated = {
  /** Null while the default is in force. */
  updated_at: string | null;
  updated_by: string | null;
  updated: boolean;
};

export type User = {
  username: string;
  email: string;
  display_name: string;
  role: 'analyst' | 'admin' | 'ops';
  is_active: boolean;
  created_at: string;
  updated_at: string;
  last_login_at: string | null;
  role_changed_at: string | null;
  role_changed_by: string | null;
  /** Shown to ops only. */
  tenant?: string | null;
};

export type UserInstanceStatus = {
  active_instances: number;
  per_user_limit: number;
  available_slots: number;
};

export type ValidateSql = {
  sql: string;
};

export type WrapperHealth = {
  status: 'healthy';
  timestamp: string;
};

export type WrapperStatus = {
  status: 'starting' | 'loading' | 'running';
  ready: boolean;
  instance_id: string;
  /** Empty while `starting`. */
  snapshot_id: string;
  /** Empty while `starting`. */
  mapping_id: string;
  /** The owner's username; empty while `starting`. */
  owner_id: string;
  started_at: string;
  uptime_seconds: number;
  node_count: number | null;
  edge_count: number | null;
  node_tables: string[];
  edge_tables: string[];
  memory_usage_bytes: number;
  disk_usage_bytes: number;
  lock: Lock;
};

export interface ControlPlaneRoutes {
  'DELETE /api/admin/e2e-cleanup': { answer: CleanupResult };
  'DELETE /api/admin/resources/bulk': { body: BulkDelete; answer: BulkDeleteResult };
  'DELETE /api/favorites/{resource_type}/{resource_id}': { answer: Deleted };
  'DELETE /api/instances/{id}': { answer: void };
  'DELETE /api/keys/{id}': { answer: ApiKey };
  'DELETE /api/mappings/{id}': { answer: void };
  'DELETE /api/results/{id}': { answer: void };
  'DELETE /api/snapshots/{id}': { answer: void };
  'DELETE /api/tenants/{name}': { answer: void };
  'DELETE /api/users/{username}': { answer: User };
  'GET /api/admin/audit': {
    query: {
      offset?: number;
      limit?: number;
      actor?: string;
      resource_type?: string;
      resource_id?: string;
    };
    answer: AuditRecord[];
  };
  'GET /api/cluster/health': { answer: ClusterHealth };
  'GET /api/cluster/instances': { answer: ClusterInstances };
  'GET /api/config/concurrency': { answer: Concurrency };
  'GET /api/config/export': { answer: ExportConfig };
  'GET /api/config/lifecycle': { answer: LifecycleConfig };
  'GET /api/config/maintenance': { answer: Maintenance };
  'GET /api/config/schemas': { answer: SchemaConfig };
  'GET /api/export-jobs': {
    query: {
      status?: 'pending' | 'claimed' | 'submitted' | 'completed' | 'failed';
      limit?: number;
    };
    answer: ExportJob[];
  };
  'GET /api/favorites': {
    query: {
      resource_type?: 'mapping' | 'snapshot' | 'instance';
    };
    answer: Favorite[];
  };
  'GET /api/instances': {
    query: {
      offset?: number;
      limit?: number;
      owner?: string;
      search?: string;
      created_after?: string;
      created_before?: string;
      sort_by?: string;
      sort_order?: 'asc' | 'desc';
      snapshot_id?: number;
      status?:
        | 'waiting_for_snapshot'
        | 'starting'
        | 'running'
        | 'stopping'
        | 'failed'
        | 'terminating'
        | 'terminated'
        | 'stopped';
    };
    answer: Instance[];
  };
  'GET /api/instances/user/status': { answer: UserInstanceStatus };
  'GET /api/instances/{id}': {
    query: {
      wait?: number;
    };
    answer: Instance;
  };
  'GET /api/instances/{id}/events': {
    query: {
      offset?: number;
      limit?: number;
    };
    answer: InstanceEvent[];
  };
  'GET /api/instances/{id}/progress': { answer: Progress };
  'GET /api/keys': {
    query: {
      offset?: number;
      limit?: number;
    };
    answer: ApiKey[];
  };
  'GET /api/mappings': {
    query: {
      offset?: number;
      limit?: number;
      owner?: string;
      search?: string;
      created_after?: string;
      created_before?: string;
      sort_by?: string;
      sort_order?: 'asc' | 'desc';
    };
    answer: MappingSummary[];
  };
  'GET /api/mappings/{id}': { answer: Mapping };
  'GET /api/mappings/{id}/instances': {
    query: {
      offset?: number;
      limit?: number;
    };
    answer: Instance[];
  };
  'GET /api/mappings/{id}/snapshots': {
    query: {
      offset?: number;
      limit?: number;
    };
    answer: Snapshot[];
  };
  'GET /api/mappings/{id}/tree': {
    query: {
      include_instances?: boolean;
      status?: 'pending' | 'creating' | 'ready' | 'failed' | 'cancelled';
    };
    answer: MappingTree;
  };
  'GET /api/mappings/{id}/versions': {
    query: {
      offset?: number;
      limit?: number;
    };
    answer: MappingVersion[];
  };
  'GET /api/mappings/{id}/versions/{from_version}/diff/{to_version}': { answer: MappingDiff };
  'GET /api/mappings/{id}/versions/{version}': { answer: MappingVersion };
  'GET /api/ops/export-jobs': {
    query: {
      status?: 'pending' | 'claimed' | 'submitted' | 'completed' | 'failed';
      limit?: number;
    };
    answer: ExportJob[];
  };
  'GET /api/ops/jobs/status': { answer: JobsStatus };
  'GET /api/ops/state': { answer: SystemState };
  'GET /api/results': {
    query: {
      offset?: number;
      limit?: number;
      owner?: string;
      search?: string;
      created_after?: string;
      created_before?: string;
      sort_by?: string;
      sort_order?: 'asc' | 'desc';
      instance_id?: number;
      snapshot_id?: number;
      mapping_id?: number;
    };
    answer: SavedResult[];
  };
  'GET /api/results/{id}': { answer: SavedResult };
  'GET /api/results/{id}/download': { answer: void };
  'GET /api/schema/catalogs': { answer: Catalog[] };
  'GET /api/schema/catalogs/{catalog}/schemas': { answer: Schema[] };
  'GET /api/schema/catalogs/{catalog}/schemas/{schema}/tables': { answer: Table[] };
  'GET /api/schema/catalogs/{catalog}/schemas/{schema}/tables/{table}/columns': {
    answer: Column[];
  };
  'GET /api/schema/search/columns': {
    query: {
      q: string;
      limit?: number;
    };
    answer: Column[];
  };
  'GET /api/schema/search/tables': {
    query: {
      q: string;
      limit?: number;
    };
    answer: Table[];
  };
  'GET /api/schema/stats': { answer: SchemaStats };
  'GET /api/snapshots': {
    query: {
      offset?: number;
      limit?: number;
      owner?: string;
      search?: string;
      created_after?: string;
      created_before?: string;
      sort_by?: string;
      sort_order?: 'asc' | 'desc';
      mapping_id?: number;
      mapping_version?: number;
      status?: 'pending' | 'creating' | 'ready' | 'failed' | 'cancelled';
    };
    answer: Snapshot[];
  };
  'GET /api/snapshots/{id}': {
    query: {
      wait?: number;
    };
    answer: Snapshot;
  };
  'GET /api/snapshots/{id}/progress': { answer: SnapshotProgress };
  'GET /api/starburst/catalogs': { answer: CatalogNames };
  'GET /api/starburst/columns': {
    query: {
      catalog: string;
      schema: string;
      table: string;
    };
    answer: TableColumns;
  };
  'GET /api/starburst/schemas': {
    query: {
      catalog: string;
    };
    answer: SchemaNames;
  };
  'GET /api/starburst/tables': {
    query: {
      catalog: string;
      schema: string;
    };
    answer: TableNames;
  };
  'GET /api/tenants': { answer: Tenant[] };
  'GET /api/tenants/{name}': { answer: Tenant };
  'GET /api/users': {
    query: {
      offset?: number;
      is_active?: boolean;
      tenant?: string;
      limit?: number;
    };
    answer: User[];
  };
  'GET /api/users/{username}': { answer: User };
  'GET /api/whoami': { answer: Identity };
  'GET /health': { answer: Health };
  'GET /live': { answer: Status };
  'GET /metrics': { answer: string };
  'GET /ready': { answer: Readiness };
  'POST /api/config/schemas/cache/refresh': { answer: Status };
  'POST /api/favorites': { body: CreateFavorite; answer: Favorite };
  'POST /api/instances': { body: CreateInstance; answer: Instance };
  'POST /api/instances/from-mapping': { body: CreateInstance; answer: Instance };
  'POST /api/instances/{id}/terminate': { answer: void };
  'POST /api/keys': { body: CreateApiKey; answer: NewApiKey };
  'POST /api/mappings': { body: CreateMapping; answer: Mapping };
  'POST /api/mappings/suggest': { body: SuggestMapping; answer: MappingSuggestion };
  'POST /api/mappings/{id}/copy': { body: CopyMapping; answer: Mapping };
  'POST /api/ops/jobs/trigger': { body: TriggerJob; answer: TriggeredJob };
  'POST /api/results': { body: SaveResult; answer: SavedResult };
  'POST /api/schema/admin/refresh': { answer: Status };
  'POST /api/snapshots': { body: CreateSnapshot; answer: Snapshot };
  'POST /api/snapshots/{id}/retry': { answer: Snapshot };
  'POST /api/starburst/parse-sql': { body: ParseSql; answer: SuggestedMapping };
  'POST /api/starburst/validate': { body: ValidateSql; answer: SqlValidity };
  'POST /api/tenants': { body: CreateTenant; answer: Tenant };
  'POST /api/users': { body: CreateUser; answer: User };
  'POST /api/users/bootstrap': { body: BootstrapUser; answer: User };
  'PUT /api/config/concurrency': { body: UpdateConcurrency; answer: Concurrency };
  'PUT /api/config/export': { body: UpdateExportConfig; answer: ExportConfig };
  'PUT /api/config/lifecycle': { body: UpdateLifecycleConfig; answer: Updated };
  'PUT /api/config/maintenance': { body: UpdateMaintenance; answer: Maintenance };
  'PUT /api/config/schemas': { body: UpdateSchemaConfig; answer: SchemaConfig };
  'PUT /api/instances/{id}': { body: Rename; answer: Instance };
  'PUT /api/instances/{id}/cpu': { body: UpdateCpu; answer: Instance };
  'PUT /api/instances/{id}/lifecycle': { body: Lifecycle; answer: Instance };
  'PUT /api/instances/{id}/memory': { body: UpdateMemory; answer: Instance };
  'PUT /api/mappings/{id}': { body: UpdateMapping; answer: Mapping };
  'PUT /api/mappings/{id}/lifecycle': { body: Lifecycle; answer: Mapping };
  'PUT /api/results/{id}': { body: Rename; answer: SavedResult };
  'PUT /api/results/{id}/lifecycle': { body: Lifecycle; answer: SavedResult };
  'PUT /api/snapshots/{id}': { body: Rename; answer: Snapshot };
  'PUT /api/snapshots/{id}/lifecycle': { body: Lifecycle; answer: Snapshot };
  'PUT /api/tenants/{name}': { body: UpdateTenant; answer: Tenant };
  'PUT /api/users/{username}': { body: UpdateUser; answer: User };
  'PUT /api/users/{username}/role': { body: AssignRole; answer: User };
}

export interface InstanceRoutes {
  'DELETE /algo/executions/{id}': { answer: CancelledExecution };
  'DELETE /graphs/{name}': { answer: DeletedGraph };
  'DELETE /models/{name}': { answer: DeletedModel };
  'GET /algo/algorithms': {
    query: {
      category?: string;
      search?: string;
    };
    answer: AlgorithmList;
  };
  'GET /algo/algorithms/{name}': { answer: AlgorithmInfo };
  'GET /algo/executions': {
    query: {
      limit?: number;
      status_filter?: 'running' | 'completed' | 'failed' | 'cancelled';
    };
    answer: ExecutionList;
  };
  'GET /algo/results/{id}': {
    query: {
      limit?: number;
      offset?: number;
      order?: 'asc' | 'desc';
    };
    answer: QueryAnswer;
  };
  'GET /algo/status/{id}': { answer: Execution };
  'GET /graphs': { answer: NamedGraphList };
  'GET /graphs/{name}': { answer: NamedGraph };
  'GET /health': { answer: WrapperHealth };
  'GET /lock': { answer: LockResponse };
  'GET /metrics': { answer: string };
  'GET /models': { answer: TrainedModelList };
  'GET /models/{name}': { answer: TrainedModel };
  'GET /networkx/algorithms': {
    query: {
      category?: string;
      search?: string;
    };
    answer: AlgorithmList;
  };
  'GET /networkx/algorithms/{name}': { answer: AlgorithmInfo };
  'GET /networkx/status/{id}': { answer: Execution };
  'GET /openapi.json': { answer: Record<string, unknown> };
  'GET /ready': { answer: WrapperHealth };
  'GET /schema': { answer: GraphSchema };
  'GET /status': { answer: WrapperStatus };
  'POST /algo/{name}': {
    query: {
      wait?: number;
    };
    body: AlgorithmRun;
    answer: Execution;
  };
  'POST /algorithms/{name}': {
    query: {
      wait?: number;
    };
    body: AlgorithmRun;
    answer: Execution;
  };
  'POST /graphs': { body: CreateGraph; answer: NamedGraph };
  'POST /graphs/estimate': { body: GraphDefinition; answer: GraphEstimate };
  'POST /networkx/{name}': {
    query: {
      wait?: number;
    };
    body: AlgorithmRun;
    answer: Execution;
  };
  'POST /query': { body: QueryRequest; answer: QueryAnswer };
}
