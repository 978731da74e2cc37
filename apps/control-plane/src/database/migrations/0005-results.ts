import type { MigrationInterface, QueryRunner } from 'typeorm';

/** A result outlives its instance, snapshot and mapping, so their ids are no foreign keys. */
export class Results implements MigrationInterface {
  readonly name = 'Results1000000000005';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE results (
        id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
        tenant text NOT NULL REFERENCES tenants,
        owner_username text NOT NULL REFERENCES users,
        name text NOT NULL,
        description text,
        ttl text,
        inactivity_timeout text,
        expires_at timestamptz,
        created_at timestamptz NOT NULL,
        updated_at timestamptz NOT NULL,
        last_used_at timestamptz,
        folder text NOT NULL UNIQUE,
        columns jsonb NOT NULL,
        row_count bigint NOT NULL,
        truncated boolean NOT NULL,
        size_bytes bigint NOT NULL,
        sha256 text NOT NULL,
        instance_id bigint NOT NULL,
        instance_name text NOT NULL,
        snapshot_id bigint NOT NULL,
        mapping_id bigint NOT NULL,
        mapping_version integer NOT NULL,
        query text,
        execution_id text,
        algorithm_name text,
        CHECK ((query IS NULL) <> (execution_id IS NULL))
      );
      CREATE INDEX ON results (tenant, created_at, id);

      ALTER TABLE results ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
      CREATE POLICY in_scope ON results USING (
        CASE WHEN (SELECT tenant_scope() = '*') THEN true ELSE tenant = (SELECT tenant_scope()) END)`);
  }

  async down(): Promise<void> {
    throw new Error('Migrations only go forward. Restore a backup instead.');
  }
}
