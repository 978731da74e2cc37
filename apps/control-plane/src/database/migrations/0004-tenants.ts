import type { MigrationInterface, QueryRunner } from 'typeorm';

const SETTINGS = `
  ALTER TABLE tenants
    ADD CHECK (name ~ '^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$'),
    ADD description text,
    ADD warehouse_user text,
    ADD data_dir text,
    ADD allowed_schemas jsonb NOT NULL DEFAULT '[]',
    ADD max_instances integer,
    ADD max_requests_per_minute integer,
    ADD created_at timestamptz NOT NULL DEFAULT now(),
    ADD updated_at timestamptz NOT NULL DEFAULT now(),
    ADD deleted_at timestamptz`;

const TENANT_TABLES = [
  'api_keys',
  'audit_records',
  'export_jobs',
  'favorites',
  'idempotency_keys',
  'instance_events',
  'instances',
  'mapping_counts',
  'mapping_versions',
  'mappings',
  'snapshots',
  'users',
];

// A user can move to another tenant, where their old keys are out of sight and must not collide.
const IDEMPOTENCY = `
  ALTER TABLE idempotency_keys
    DROP CONSTRAINT idempotency_keys_pkey, ADD PRIMARY KEY (tenant, username, key)`;

const FAIR_QUEUE = `
  CREATE SEQUENCE export_turns;
  ALTER TABLE export_jobs ADD turn bigint;
  DROP INDEX export_jobs_id_idx;
  CREATE INDEX ON export_jobs (tenant, id) WHERE status = 'pending';
  CREATE INDEX ON export_jobs (tenant, turn) WHERE turn IS NOT NULL`;

// An error and not an empty answer: to a sweep, no rows would mean that every file is an orphan.
const SCOPE = `
  CREATE FUNCTION tenant_scope() RETURNS text LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
  DECLARE
    scope text := current_setting('graph_olap.tenant', true);
  BEGIN
    IF scope <> '' THEN RETURN scope; END IF;
    RAISE insufficient_privilege USING
      MESSAGE = 'No tenant is in scope. Set graph_olap.tenant to a name, or to * for all.';
  END $$`;

// The subqueries run once a statement. With OR for CASE, the planner would expect * to match no row.
const confine = (table: string, column: string) => `
  ALTER TABLE ${table} ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
  CREATE POLICY in_scope ON ${table} USING (
    CASE WHEN (SELECT tenant_scope() = '*') THEN true ELSE ${column} = (SELECT tenant_scope()) END)`;

export class Tenants implements MigrationInterface {
  readonly name = 'Tenants1000000000004';

  async up(runner: QueryRunner): Promise<void> {
    for (const sql of [SETTINGS, IDEMPOTENCY, FAIR_QUEUE, SCOPE]) await runner.query(sql);
    await runner.query(confine('tenants', 'name'));
    for (const table of TENANT_TABLES) await runner.query(confine(table, 'tenant'));
  }

  async down(): Promise<void> {
    throw new Error('Migrations only go forward. Restore a backup instead.');
  }
}
