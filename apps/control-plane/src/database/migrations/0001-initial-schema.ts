import type { MigrationInterface, QueryRunner } from 'typeorm';

const TENANT = 'tenant text NOT NULL REFERENCES tenants';
const ID = 'id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY';
const RESOURCE = `
  ${ID},
  ${TENANT},
  owner_username text NOT NULL REFERENCES users,
  name text NOT NULL,
  description text,
  ttl text,
  inactivity_timeout text,
  expires_at timestamptz,
  created_at timestamptz NOT NULL,
  updated_at timestamptz NOT NULL`;

const PLATFORM = `
  -- Names this database in the object store, so that two databases never share or sweep a folder.
  CREATE TABLE installation (id text PRIMARY KEY);
  INSERT INTO installation VALUES (left(gen_random_uuid()::text, 8));

  CREATE TABLE tenants (name text PRIMARY KEY);
  INSERT INTO tenants VALUES ('default');

  CREATE TABLE config (
    key text PRIMARY KEY,
    value jsonb NOT NULL,
    updated_at timestamptz NOT NULL,
    updated_by text NOT NULL
  );

  CREATE TABLE scheduled_jobs (
    name text PRIMARY KEY,
    last_started_at timestamptz,
    last_success_at timestamptz,
    last_failure_at timestamptz,
    last_error text,
    consecutive_failures integer NOT NULL DEFAULT 0,
    last_triggered_at timestamptz
  );

  CREATE UNLOGGED TABLE export_workers (id text PRIMARY KEY, last_seen_at timestamptz NOT NULL);`;

const USERS = `
  CREATE TABLE users (
    username text PRIMARY KEY,
    ${TENANT},
    email text NOT NULL,
    display_name text NOT NULL,
    role text NOT NULL,
    is_active boolean NOT NULL DEFAULT true,
    created_at timestamptz NOT NULL,
    updated_at timestamptz NOT NULL,
    last_login_at timestamptz,
    role_changed_at timestamptz,
    role_changed_by text
  );

  CREATE TABLE audit_records (
    ${ID},
    ${TENANT},
    actor text,
    action text NOT NULL,
    resource_type text NOT NULL,
    resource_id text NOT NULL,
    details jsonb NOT NULL,
    created_at timestamptz NOT NULL
  );
  CREATE INDEX ON audit_records (tenant, resource_type, resource_id);

  CREATE TABLE idempotency_keys (
    ${TENANT},
    username text NOT NULL REFERENCES users,
    key text NOT NULL,
    request_hash text NOT NULL,
    response json NOT NULL,
    created_at timestamptz NOT NULL,
    PRIMARY KEY (username, key)
  );`;

const MAPPINGS = `
  CREATE TABLE mappings (
    ${RESOURCE},
    current_version integer NOT NULL,
    last_used_at timestamptz
  );
  CREATE INDEX ON mappings (tenant, created_at, id);
  CREATE INDEX ON mappings (tenant, updated_at, id);
  CREATE INDEX ON mappings (tenant, name, id);
  CREATE INDEX ON mappings (tenant, current_version, id);
  CREATE INDEX ON mappings (tenant, owner_username, created_at, id);

  CREATE TABLE mapping_versions (
    ${TENANT},
    mapping_id bigint NOT NULL REFERENCES mappings ON DELETE CASCADE,
    version integer NOT NULL,
    change_description text,
    node_definitions jsonb NOT NULL,
    edge_definitions jsonb NOT NULL,
    on_invalid_rows text NOT NULL,
    on_duplicate_key text NOT NULL,
    warnings jsonb NOT NULL,
    created_at timestamptz NOT NULL,
    created_by text NOT NULL,
    PRIMARY KEY (mapping_id, version)
  );

  -- A list's total, without counting every row for every page.
  CREATE TABLE mapping_counts (
    ${TENANT},
    owner_username text NOT NULL,
    count bigint NOT NULL,
    PRIMARY KEY (tenant, owner_username)
  );
  CREATE FUNCTION count_mappings() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    INSERT INTO mapping_counts
    SELECT tenant, owner_username, count(*) * TG_ARGV[0]::integer
    FROM changed GROUP BY 1, 2 ORDER BY 1, 2
    ON CONFLICT (tenant, owner_username) DO UPDATE SET count = mapping_counts.count + excluded.count;
    RETURN NULL;
  END $$;
  CREATE TRIGGER count_added AFTER INSERT ON mappings REFERENCING NEW TABLE AS changed
    EXECUTE FUNCTION count_mappings('1');
  CREATE TRIGGER count_removed AFTER DELETE ON mappings REFERENCING OLD TABLE AS changed
    EXECUTE FUNCTION count_mappings('-1');`;

const SNAPSHOTS = `
  CREATE TABLE snapshots (
    ${RESOURCE},
    mapping_id bigint NOT NULL,
    mapping_version integer NOT NULL,
    auto_created boolean NOT NULL,
    status text NOT NULL,
    size_bytes bigint,
    node_counts jsonb,
    edge_counts jsonb,
    error_message text,
    ready_at timestamptz,
    last_used_at timestamptz,
    FOREIGN KEY (mapping_id, mapping_version) REFERENCES mapping_versions
  );
  CREATE INDEX ON snapshots (mapping_id, mapping_version);
  CREATE INDEX ON snapshots (tenant, created_at, id);
  CREATE INDEX ON snapshots (id) WHERE status IN ('pending', 'creating');

  CREATE TABLE export_jobs (
    ${ID},
    ${TENANT},
    snapshot_id bigint NOT NULL REFERENCES snapshots ON DELETE CASCADE,
    entity_type text NOT NULL,
    entity_name text NOT NULL,
    sql text NOT NULL,
    columns jsonb NOT NULL,
    status text NOT NULL DEFAULT 'pending',
    attempts integer NOT NULL DEFAULT 0,
    available_at timestamptz NOT NULL,
    lease text,
    lease_expires_at timestamptz,
    claimed_by text,
    row_count bigint,
    result jsonb,
    error_message text,
    created_at timestamptz NOT NULL,
    claimed_at timestamptz,
    completed_at timestamptz,
    failed_at timestamptz
  );
  CREATE INDEX ON export_jobs (snapshot_id);
  CREATE INDEX ON export_jobs (id) WHERE status = 'pending';
  CREATE INDEX ON export_jobs (lease_expires_at) WHERE status = 'claimed';`;

const INSTANCES = `
  CREATE TABLE instances (
    ${RESOURCE},
    snapshot_id bigint NOT NULL REFERENCES snapshots,
    slug text NOT NULL UNIQUE,
    wrapper_type text NOT NULL,
    status text NOT NULL,
    phase text NOT NULL,
    steps jsonb NOT NULL DEFAULT '[]',
    progressed_at timestamptz NOT NULL,
    crashes integer NOT NULL DEFAULT 0,
    wrapper_url text,
    error_code text,
    error_message text,
    skipped_rows jsonb NOT NULL DEFAULT '[]',
    warnings jsonb NOT NULL DEFAULT '[]',
    timings_ms jsonb,
    started_at timestamptz,
    last_activity_at timestamptz,
    cpu_cores integer NOT NULL,
    memory_gb integer NOT NULL,
    memory_usage_bytes bigint,
    disk_usage_bytes bigint,
    memory_high_since timestamptz,
    memory_critical_since timestamptz,
    automatic_resizes integer NOT NULL DEFAULT 0,
    resized_at timestamptz
  );
  CREATE INDEX ON instances (snapshot_id);

  CREATE TABLE instance_events (
    ${ID},
    ${TENANT},
    instance_id bigint NOT NULL REFERENCES instances ON DELETE CASCADE,
    event_type text NOT NULL,
    details jsonb NOT NULL,
    created_at timestamptz NOT NULL
  );
  CREATE INDEX ON instance_events (instance_id);`;

/** A foreign key for one kind of resource, so that its favorites go when it does. */
const favoriteOf = (type: string) => `
  ${type}_id bigint REFERENCES ${type}s ON DELETE CASCADE
    GENERATED ALWAYS AS (CASE WHEN resource_type = '${type}' THEN resource_id END) STORED`;

const FAVORITES = `
  CREATE TABLE favorites (
    ${ID},
    ${TENANT},
    username text NOT NULL REFERENCES users,
    resource_type text NOT NULL,
    resource_id bigint NOT NULL,
    created_at timestamptz NOT NULL,
    ${favoriteOf('mapping')},
    ${favoriteOf('snapshot')},
    ${favoriteOf('instance')},
    UNIQUE (username, resource_type, resource_id)
  );
  CREATE INDEX ON favorites (mapping_id);
  CREATE INDEX ON favorites (snapshot_id);
  CREATE INDEX ON favorites (instance_id);`;

// Triggers send the notifications, so that no statement can change a state and forget to.
const NOTIFICATIONS = `
  CREATE FUNCTION announce_row() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    PERFORM pg_notify('graph_olap', TG_ARGV[0] || ':' || coalesce(NEW.id, OLD.id));
    RETURN NULL;
  END $$;
  CREATE TRIGGER announce AFTER INSERT OR DELETE OR UPDATE OF status ON instances
    FOR EACH ROW EXECUTE FUNCTION announce_row('instance');
  CREATE TRIGGER announce AFTER DELETE OR UPDATE OF status ON snapshots
    FOR EACH ROW EXECUTE FUNCTION announce_row('snapshot');

  CREATE FUNCTION announce_jobs() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    PERFORM pg_notify('graph_olap', 'jobs');
    RETURN NULL;
  END $$;
  CREATE TRIGGER announce AFTER INSERT OR UPDATE OF status ON export_jobs
    FOR EACH ROW WHEN (NEW.status = 'pending') EXECUTE FUNCTION announce_jobs();`;

export class InitialSchema implements MigrationInterface {
  // TypeORM orders migrations by the last 13 digits of this name.
  readonly name = 'InitialSchema1000000000001';

  async up(runner: QueryRunner): Promise<void> {
    for (const sql of [PLATFORM, USERS, MAPPINGS, SNAPSHOTS, INSTANCES, FAVORITES, NOTIFICATIONS]) {
      await runner.query(sql);
    }
  }

  async down(): Promise<void> {
    throw new Error('Migrations only go forward. Restore a backup instead.');
  }
}
