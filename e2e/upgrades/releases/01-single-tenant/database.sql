SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE FUNCTION public.announce_jobs() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
  BEGIN
    PERFORM pg_notify('graph_olap', 'jobs');
    RETURN NULL;
  END $$;
CREATE FUNCTION public.announce_row() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
  BEGIN
    PERFORM pg_notify('graph_olap', TG_ARGV[0] || ':' || coalesce(NEW.id, OLD.id));
    RETURN NULL;
  END $$;
CREATE FUNCTION public.count_mappings() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
  BEGIN
    INSERT INTO mapping_counts
    SELECT tenant, owner_username, count(*) * TG_ARGV[0]::integer
    FROM changed GROUP BY 1, 2 ORDER BY 1, 2
    ON CONFLICT (tenant, owner_username) DO UPDATE SET count = mapping_counts.count + excluded.count;
    RETURN NULL;
  END $$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.audit_records (
    id bigint NOT NULL,
    tenant text NOT NULL,
    actor text,
    action text NOT NULL,
    resource_type text NOT NULL,
    resource_id text NOT NULL,
    details jsonb NOT NULL,
    created_at timestamp with time zone NOT NULL
);
ALTER TABLE public.audit_records ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.audit_records_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.config (
    key text NOT NULL,
    value jsonb NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    updated_by text NOT NULL
);
CREATE TABLE public.export_jobs (
    id bigint NOT NULL,
    tenant text NOT NULL,
    snapshot_id bigint NOT NULL,
    entity_type text NOT NULL,
    entity_name text NOT NULL,
    sql text NOT NULL,
    columns jsonb NOT NULL,
    status text DEFAULT 'pending'::text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    available_at timestamp with time zone NOT NULL,
    lease text,
    lease_expires_at timestamp with time zone,
    claimed_by text,
    row_count bigint,
    result jsonb,
    error_message text,
    created_at timestamp with time zone NOT NULL,
    claimed_at timestamp with time zone,
    completed_at timestamp with time zone,
    failed_at timestamp with time zone,
    requested_by text NOT NULL,
    use_case_id text
);
ALTER TABLE public.export_jobs ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.export_jobs_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE UNLOGGED TABLE public.export_workers (
    id text NOT NULL,
    last_seen_at timestamp with time zone NOT NULL
);
CREATE TABLE public.favorites (
    id bigint NOT NULL,
    tenant text NOT NULL,
    username text NOT NULL,
    resource_type text NOT NULL,
    resource_id bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    mapping_id bigint GENERATED ALWAYS AS (
CASE
    WHEN (resource_type = 'mapping'::text) THEN resource_id
    ELSE NULL::bigint
END) STORED,
    snapshot_id bigint GENERATED ALWAYS AS (
CASE
    WHEN (resource_type = 'snapshot'::text) THEN resource_id
    ELSE NULL::bigint
END) STORED,
    instance_id bigint GENERATED ALWAYS AS (
CASE
    WHEN (resource_type = 'instance'::text) THEN resource_id
    ELSE NULL::bigint
END) STORED
);
ALTER TABLE public.favorites ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.favorites_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.idempotency_keys (
    tenant text NOT NULL,
    username text NOT NULL,
    key text NOT NULL,
    request_hash text NOT NULL,
    response json NOT NULL,
    created_at timestamp with time zone NOT NULL
);
CREATE TABLE public.installation (
    id text NOT NULL
);
CREATE TABLE public.instance_events (
    id bigint NOT NULL,
    tenant text NOT NULL,
    instance_id bigint NOT NULL,
    event_type text NOT NULL,
    details jsonb NOT NULL,
    created_at timestamp with time zone NOT NULL
);
ALTER TABLE public.instance_events ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.instance_events_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.instances (
    id bigint NOT NULL,
    tenant text NOT NULL,
    owner_username text NOT NULL,
    name text NOT NULL,
    description text,
    ttl text,
    inactivity_timeout text,
    expires_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    snapshot_id bigint NOT NULL,
    slug text NOT NULL,
    wrapper_type text NOT NULL,
    status text NOT NULL,
    phase text NOT NULL,
    steps jsonb DEFAULT '[]'::jsonb NOT NULL,
    progressed_at timestamp with time zone NOT NULL,
    crashes integer DEFAULT 0 NOT NULL,
    wrapper_url text,
    error_code text,
    error_message text,
    skipped_rows jsonb DEFAULT '[]'::jsonb NOT NULL,
    warnings jsonb DEFAULT '[]'::jsonb NOT NULL,
    timings_ms jsonb,
    started_at timestamp with time zone,
    last_activity_at timestamp with time zone,
    cpu_cores integer NOT NULL,
    memory_gb integer NOT NULL,
    memory_usage_bytes bigint,
    disk_usage_bytes bigint,
    memory_high_since timestamp with time zone,
    memory_critical_since timestamp with time zone,
    automatic_resizes integer DEFAULT 0 NOT NULL,
    resized_at timestamp with time zone
);
ALTER TABLE public.instances ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.instances_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.mapping_counts (
    tenant text NOT NULL,
    owner_username text NOT NULL,
    count bigint NOT NULL
);
CREATE TABLE public.mapping_versions (
    tenant text NOT NULL,
    mapping_id bigint NOT NULL,
    version integer NOT NULL,
    change_description text,
    node_definitions jsonb NOT NULL,
    edge_definitions jsonb NOT NULL,
    on_invalid_rows text NOT NULL,
    on_duplicate_key text NOT NULL,
    warnings jsonb NOT NULL,
    created_at timestamp with time zone NOT NULL,
    created_by text NOT NULL
);
CREATE TABLE public.mappings (
    id bigint NOT NULL,
    tenant text NOT NULL,
    owner_username text NOT NULL,
    name text NOT NULL,
    description text,
    ttl text,
    inactivity_timeout text,
    expires_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    current_version integer NOT NULL,
    last_used_at timestamp with time zone
);
ALTER TABLE public.mappings ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.mappings_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.migrations (
    id integer NOT NULL,
    "timestamp" bigint NOT NULL,
    name character varying NOT NULL
);
CREATE SEQUENCE public.migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.migrations_id_seq OWNED BY public.migrations.id;
CREATE TABLE public.scheduled_jobs (
    name text NOT NULL,
    last_started_at timestamp with time zone,
    last_success_at timestamp with time zone,
    last_failure_at timestamp with time zone,
    last_error text,
    consecutive_failures integer DEFAULT 0 NOT NULL,
    last_triggered_at timestamp with time zone
);
CREATE TABLE public.snapshots (
    id bigint NOT NULL,
    tenant text NOT NULL,
    owner_username text NOT NULL,
    name text NOT NULL,
    description text,
    ttl text,
    inactivity_timeout text,
    expires_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    mapping_id bigint NOT NULL,
    mapping_version integer NOT NULL,
    auto_created boolean NOT NULL,
    status text NOT NULL,
    size_bytes bigint,
    node_counts jsonb,
    edge_counts jsonb,
    error_message text,
    ready_at timestamp with time zone,
    last_used_at timestamp with time zone
);
ALTER TABLE public.snapshots ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.snapshots_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.tenants (
    name text NOT NULL
);
CREATE TABLE public.users (
    username text NOT NULL,
    tenant text NOT NULL,
    email text NOT NULL,
    display_name text NOT NULL,
    role text NOT NULL,
    is_active boolean DEFAULT true NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    last_login_at timestamp with time zone,
    role_changed_at timestamp with time zone,
    role_changed_by text
);
ALTER TABLE ONLY public.migrations ALTER COLUMN id SET DEFAULT nextval('public.migrations_id_seq'::regclass);
INSERT INTO public.audit_records OVERRIDING SYSTEM VALUE VALUES (1, 'default', NULL, 'create', 'user', 'ops', '{"role": "ops"}', '2026-12-21 11:30:37.889+00');
INSERT INTO public.audit_records OVERRIDING SYSTEM VALUE VALUES (2, 'default', 'ops', 'create', 'user', 'ada', '{"role": "admin"}', '2026-12-21 11:30:39.692+00');
INSERT INTO public.audit_records OVERRIDING SYSTEM VALUE VALUES (3, 'default', 'ops', 'update', 'config', 'concurrency', '{"per_analyst": 7, "cluster_total": 21}', '2026-12-21 11:30:39.841+00');
INSERT INTO public.audit_records OVERRIDING SYSTEM VALUE VALUES (4, 'default', 'ops', 'update', 'config', 'lifecycle', '{"mapping": {"max_ttl": "P365D", "default_ttl": null, "default_inactivity": "P30D"}, "instance": {"max_ttl": "P7D", "default_ttl": "PT9H", "default_inactivity": "PT4H"}, "snapshot": {"max_ttl": "P30D", "default_ttl": "P7D", "default_inactivity": "P3D"}}', '2026-12-21 11:30:39.895+00');
INSERT INTO public.audit_records OVERRIDING SYSTEM VALUE VALUES (5, 'default', 'ada', 'create', 'mapping', '1', '{"name": "people"}', '2026-12-21 11:30:40.063+00');
INSERT INTO public.audit_records OVERRIDING SYSTEM VALUE VALUES (6, 'default', 'ada', 'add_version', 'mapping', '1', '{"version": 2}', '2026-12-21 11:30:40.215+00');
INSERT INTO public.audit_records OVERRIDING SYSTEM VALUE VALUES (7, 'default', 'ada', 'update', 'mapping', '1', '{}', '2026-12-21 11:30:40.231+00');
INSERT INTO public.audit_records OVERRIDING SYSTEM VALUE VALUES (8, 'default', 'ada', 'create', 'snapshot', '1', '{"mapping_id": 1, "mapping_version": 2}', '2026-12-21 11:30:40.529+00');
INSERT INTO public.audit_records OVERRIDING SYSTEM VALUE VALUES (9, 'default', 'ada', 'create', 'instance', '1', '{"snapshot_id": 1}', '2026-12-21 11:30:40.597+00');
INSERT INTO public.audit_records OVERRIDING SYSTEM VALUE VALUES (10, 'default', 'ada', 'create', 'favorite', 'ada', '{}', '2026-12-21 11:30:44.868+00');
INSERT INTO public.audit_records OVERRIDING SYSTEM VALUE VALUES (11, 'default', 'ada', 'create', 'favorite', 'ada', '{}', '2026-12-21 11:30:44.908+00');
INSERT INTO public.config VALUES ('concurrency', '{"per_analyst": 7, "cluster_total": 21}', '2026-12-21 11:30:39.841+00', 'ops');
INSERT INTO public.config VALUES ('lifecycle', '{"mapping": {"max_ttl": "P365D", "default_ttl": null, "default_inactivity": "P30D"}, "instance": {"max_ttl": "P7D", "default_ttl": "PT9H", "default_inactivity": "PT4H"}, "snapshot": {"max_ttl": "P30D", "default_ttl": "P7D", "default_inactivity": "P3D"}}', '2026-12-21 11:30:39.892+00', 'ops');
INSERT INTO public.export_jobs OVERRIDING SYSTEM VALUE VALUES (1, 'default', 1, 'node', 'Person', 'SELECT * FROM people', '[{"name": "id", "type": "INT64"}, {"name": "name", "type": "STRING"}, {"name": "born", "type": "DATE"}]', 'completed', 1, '2026-12-21 11:30:40.52+00', 'dc10ffbd-c772-4174-a29a-16ea8e108301', NULL, 'worker', 3, '{"files": [{"key": "snapshots/3a48c55a/default/1/nodes/Person/dc10ffbd-c772-4174-a29a-16ea8e108301/part-0.parquet", "sha256": "83af6f74288167328370288e590f5666984c35126134fa1e8630a8907cbce161", "row_count": 3, "size_bytes": 467}], "columns": [{"name": "id", "type": {"kind": "INT64"}}, {"name": "name", "type": {"kind": "STRING"}}, {"name": "born", "type": {"kind": "DATE"}}], "row_count": 3}', NULL, '2026-12-21 11:30:40.52+00', '2026-12-21 11:30:40.641+00', '2026-12-21 11:30:41.22+00', NULL, 'ada', NULL);
INSERT INTO public.export_jobs OVERRIDING SYSTEM VALUE VALUES (2, 'default', 1, 'edge', 'KNOWS', 'SELECT * FROM knows', '[{"name": "a", "type": "INT64"}, {"name": "b", "type": "INT64"}, {"name": "weight", "type": "DOUBLE"}]', 'completed', 1, '2026-12-21 11:30:40.52+00', 'ef4e556e-0255-4863-af1a-a7d1801df2d4', NULL, 'worker', 3, '{"files": [{"key": "snapshots/3a48c55a/default/1/edges/KNOWS/ef4e556e-0255-4863-af1a-a7d1801df2d4/part-0.parquet", "sha256": "b1ccf9a271cee3f744ddcefc8975c04c5e692a86521e01548b0a228e828b0ef5", "row_count": 3, "size_bytes": 494}], "columns": [{"name": "a", "type": {"kind": "INT64"}}, {"name": "b", "type": {"kind": "INT64"}}, {"name": "weight", "type": {"kind": "DOUBLE"}}], "row_count": 3}', NULL, '2026-12-21 11:30:40.52+00', '2026-12-21 11:30:40.641+00', '2026-12-21 11:30:41.258+00', NULL, 'ada', NULL);
INSERT INTO public.favorites OVERRIDING SYSTEM VALUE VALUES (1, 'default', 'ada', 'mapping', 1, '2026-12-21 11:30:44.851+00', DEFAULT, DEFAULT, DEFAULT);
INSERT INTO public.favorites OVERRIDING SYSTEM VALUE VALUES (2, 'default', 'ada', 'snapshot', 1, '2026-12-21 11:30:44.905+00', DEFAULT, DEFAULT, DEFAULT);
INSERT INTO public.installation VALUES ('3a48c55a');
INSERT INTO public.instance_events OVERRIDING SYSTEM VALUE VALUES (1, 'default', 1, 'started', '{"load_ms": 1916}', '2026-12-21 11:30:44.777+00');
INSERT INTO public.instances OVERRIDING SYSTEM VALUE VALUES (1, 'default', 'ada', 'first', NULL, 'PT9H', 'PT4H', '2026-12-21 20:30:40.305+00', '2026-12-21 11:30:40.305+00', '2026-12-21 11:30:44.777+00', 1, 'af086c37-7f44-477d-b1ab-200c25aac8bc', 'ryugraph', 'running', 'ready', '[{"name": "Person", "type": "node", "status": "completed", "row_count": 3}, {"name": "KNOWS", "type": "edge", "status": "completed", "row_count": 2}]', '2026-12-21 11:30:43.182+00', 0, NULL, NULL, NULL, '[{"name": "KNOWS", "type": "edge", "count": 1, "reason": "missing_endpoint", "samples": ["404"]}]', '[]', '{"load": 1916, "start": 1498, "export": 1058}', '2026-12-21 11:30:44.777+00', '2026-12-21 11:30:44.777+00', 1, 2, NULL, NULL, NULL, NULL, 0, NULL);
INSERT INTO public.mapping_counts VALUES ('default', 'ada', 1);
INSERT INTO public.mapping_versions VALUES ('default', 1, 1, NULL, '[{"sql": "SELECT * FROM people", "label": "Person", "properties": [{"name": "name", "type": "STRING"}, {"name": "born", "type": "DATE"}], "primary_key": {"name": "id", "type": "INT64"}}]', '[]', 'skip', 'fail', '[]', '2026-12-21 11:30:40.053+00', 'ada');
INSERT INTO public.mapping_versions VALUES ('default', 1, 2, 'Add who knows whom', '[{"sql": "SELECT * FROM people", "label": "Person", "properties": [{"name": "name", "type": "STRING"}, {"name": "born", "type": "DATE"}], "primary_key": {"name": "id", "type": "INT64"}}]', '[{"sql": "SELECT * FROM knows", "type": "KNOWS", "to_key": "b", "to_node": "Person", "from_key": "a", "from_node": "Person", "properties": [{"name": "weight", "type": "DOUBLE"}]}]', 'skip', 'fail', '[]', '2026-12-21 11:30:40.206+00', 'ada');
INSERT INTO public.mappings OVERRIDING SYSTEM VALUE VALUES (1, 'default', 'ada', 'people', NULL, NULL, 'P30D', NULL, '2026-12-21 11:30:39.947+00', '2026-12-21 11:30:40.224+00', 2, '2026-12-21 11:30:40.52+00');
INSERT INTO public.migrations VALUES (1, 1000000000001, 'InitialSchema1000000000001');
INSERT INTO public.migrations VALUES (2, 1000000000002, 'ExportRequester1000000000002');
INSERT INTO public.scheduled_jobs VALUES ('lifecycle', '2026-12-21 11:30:38.065+00', '2026-12-21 11:30:38.126+00', NULL, NULL, 0, NULL);
INSERT INTO public.scheduled_jobs VALUES ('reconciliation', '2026-12-21 11:30:38.133+00', '2026-12-21 11:30:38.162+00', NULL, NULL, 0, NULL);
INSERT INTO public.scheduled_jobs VALUES ('export_reconciliation', '2026-12-21 11:30:39.204+00', '2026-12-21 11:30:39.304+00', NULL, NULL, 0, NULL);
INSERT INTO public.scheduled_jobs VALUES ('resource_monitor', '2026-12-21 11:30:39.305+00', '2026-12-21 11:30:39.312+00', NULL, NULL, 0, NULL);
INSERT INTO public.scheduled_jobs VALUES ('instance_orchestration', '2026-12-21 11:30:39.328+00', '2026-12-21 11:30:39.342+00', NULL, NULL, 0, NULL);
INSERT INTO public.scheduled_jobs VALUES ('schema_cache', '2026-12-21 11:30:39.222+00', '2026-12-21 11:30:39.454+00', NULL, NULL, 0, NULL);
INSERT INTO public.snapshots OVERRIDING SYSTEM VALUE VALUES (1, 'default', 'ada', 'first', NULL, 'P7D', 'P3D', '2026-12-28 11:30:40.319+00', '2026-12-21 11:30:40.319+00', '2026-12-21 11:30:41.363+00', 1, 2, true, 'ready', 961, '{"Person": 3}', '{"KNOWS": 3}', NULL, '2026-12-21 11:30:41.363+00', '2026-12-21 11:30:40.305+00');
INSERT INTO public.tenants VALUES ('default');
INSERT INTO public.users VALUES ('ops', 'default', '', 'ops', 'ops', true, '2026-12-21 11:30:37.886+00', '2026-12-21 11:30:37.886+00', '2026-12-21 11:30:39.655+00', NULL, NULL);
INSERT INTO public.users VALUES ('ada', 'default', 'ada@example.com', 'Ada', 'admin', true, '2026-12-21 11:30:39.691+00', '2026-12-21 11:30:39.691+00', '2026-12-21 11:30:39.928+00', NULL, NULL);
SELECT pg_catalog.setval('public.audit_records_id_seq', 11, true);
SELECT pg_catalog.setval('public.export_jobs_id_seq', 2, true);
SELECT pg_catalog.setval('public.favorites_id_seq', 2, true);
SELECT pg_catalog.setval('public.instance_events_id_seq', 1, true);
SELECT pg_catalog.setval('public.instances_id_seq', 1, true);
SELECT pg_catalog.setval('public.mappings_id_seq', 1, true);
SELECT pg_catalog.setval('public.migrations_id_seq', 2, true);
SELECT pg_catalog.setval('public.snapshots_id_seq', 1, true);
ALTER TABLE ONLY public.migrations
    ADD CONSTRAINT "PK_8c82d7f526340ab734260ea46be" PRIMARY KEY (id);
ALTER TABLE ONLY public.audit_records
    ADD CONSTRAINT audit_records_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.config
    ADD CONSTRAINT config_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.export_jobs
    ADD CONSTRAINT export_jobs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.export_workers
    ADD CONSTRAINT export_workers_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.favorites
    ADD CONSTRAINT favorites_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.favorites
    ADD CONSTRAINT favorites_username_resource_type_resource_id_key UNIQUE (username, resource_type, resource_id);
ALTER TABLE ONLY public.idempotency_keys
    ADD CONSTRAINT idempotency_keys_pkey PRIMARY KEY (username, key);
ALTER TABLE ONLY public.installation
    ADD CONSTRAINT installation_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.instance_events
    ADD CONSTRAINT instance_events_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.instances
    ADD CONSTRAINT instances_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.instances
    ADD CONSTRAINT instances_slug_key UNIQUE (slug);
ALTER TABLE ONLY public.mapping_counts
    ADD CONSTRAINT mapping_counts_pkey PRIMARY KEY (tenant, owner_username);
ALTER TABLE ONLY public.mapping_versions
    ADD CONSTRAINT mapping_versions_pkey PRIMARY KEY (mapping_id, version);
ALTER TABLE ONLY public.mappings
    ADD CONSTRAINT mappings_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.scheduled_jobs
    ADD CONSTRAINT scheduled_jobs_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.snapshots
    ADD CONSTRAINT snapshots_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.tenants
    ADD CONSTRAINT tenants_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (username);
CREATE INDEX audit_records_tenant_resource_type_resource_id_idx ON public.audit_records USING btree (tenant, resource_type, resource_id);
CREATE INDEX export_jobs_id_idx ON public.export_jobs USING btree (id) WHERE (status = 'pending'::text);
CREATE INDEX export_jobs_lease_expires_at_idx ON public.export_jobs USING btree (lease_expires_at) WHERE (status = 'claimed'::text);
CREATE INDEX export_jobs_snapshot_id_idx ON public.export_jobs USING btree (snapshot_id);
CREATE INDEX favorites_instance_id_idx ON public.favorites USING btree (instance_id);
CREATE INDEX favorites_mapping_id_idx ON public.favorites USING btree (mapping_id);
CREATE INDEX favorites_snapshot_id_idx ON public.favorites USING btree (snapshot_id);
CREATE INDEX instance_events_instance_id_idx ON public.instance_events USING btree (instance_id);
CREATE INDEX instances_snapshot_id_idx ON public.instances USING btree (snapshot_id);
CREATE INDEX mappings_tenant_created_at_id_idx ON public.mappings USING btree (tenant, created_at, id);
CREATE INDEX mappings_tenant_current_version_id_idx ON public.mappings USING btree (tenant, current_version, id);
CREATE INDEX mappings_tenant_name_id_idx ON public.mappings USING btree (tenant, name, id);
CREATE INDEX mappings_tenant_owner_username_created_at_id_idx ON public.mappings USING btree (tenant, owner_username, created_at, id);
CREATE INDEX mappings_tenant_updated_at_id_idx ON public.mappings USING btree (tenant, updated_at, id);
CREATE INDEX snapshots_id_idx ON public.snapshots USING btree (id) WHERE (status = ANY (ARRAY['pending'::text, 'creating'::text]));
CREATE INDEX snapshots_mapping_id_mapping_version_idx ON public.snapshots USING btree (mapping_id, mapping_version);
CREATE INDEX snapshots_tenant_created_at_id_idx ON public.snapshots USING btree (tenant, created_at, id);
CREATE TRIGGER announce AFTER INSERT OR UPDATE OF status ON public.export_jobs FOR EACH ROW WHEN ((new.status = 'pending'::text)) EXECUTE FUNCTION public.announce_jobs();
CREATE TRIGGER announce AFTER INSERT OR DELETE OR UPDATE OF status ON public.instances FOR EACH ROW EXECUTE FUNCTION public.announce_row('instance');
CREATE TRIGGER announce AFTER DELETE OR UPDATE OF status ON public.snapshots FOR EACH ROW EXECUTE FUNCTION public.announce_row('snapshot');
CREATE TRIGGER count_added AFTER INSERT ON public.mappings REFERENCING NEW TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION public.count_mappings('1');
CREATE TRIGGER count_removed AFTER DELETE ON public.mappings REFERENCING OLD TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION public.count_mappings('-1');
ALTER TABLE ONLY public.audit_records
    ADD CONSTRAINT audit_records_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.tenants(name);
ALTER TABLE ONLY public.export_jobs
    ADD CONSTRAINT export_jobs_snapshot_id_fkey FOREIGN KEY (snapshot_id) REFERENCES public.snapshots(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.export_jobs
    ADD CONSTRAINT export_jobs_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.tenants(name);
ALTER TABLE ONLY public.favorites
    ADD CONSTRAINT favorites_instance_id_fkey FOREIGN KEY (instance_id) REFERENCES public.instances(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.favorites
    ADD CONSTRAINT favorites_mapping_id_fkey FOREIGN KEY (mapping_id) REFERENCES public.mappings(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.favorites
    ADD CONSTRAINT favorites_snapshot_id_fkey FOREIGN KEY (snapshot_id) REFERENCES public.snapshots(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.favorites
    ADD CONSTRAINT favorites_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.tenants(name);
ALTER TABLE ONLY public.favorites
    ADD CONSTRAINT favorites_username_fkey FOREIGN KEY (username) REFERENCES public.users(username);
ALTER TABLE ONLY public.idempotency_keys
    ADD CONSTRAINT idempotency_keys_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.tenants(name);
ALTER TABLE ONLY public.idempotency_keys
    ADD CONSTRAINT idempotency_keys_username_fkey FOREIGN KEY (username) REFERENCES public.users(username);
ALTER TABLE ONLY public.instance_events
    ADD CONSTRAINT instance_events_instance_id_fkey FOREIGN KEY (instance_id) REFERENCES public.instances(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.instance_events
    ADD CONSTRAINT instance_events_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.tenants(name);
ALTER TABLE ONLY public.instances
    ADD CONSTRAINT instances_owner_username_fkey FOREIGN KEY (owner_username) REFERENCES public.users(username);
ALTER TABLE ONLY public.instances
    ADD CONSTRAINT instances_snapshot_id_fkey FOREIGN KEY (snapshot_id) REFERENCES public.snapshots(id);
ALTER TABLE ONLY public.instances
    ADD CONSTRAINT instances_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.tenants(name);
ALTER TABLE ONLY public.mapping_counts
    ADD CONSTRAINT mapping_counts_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.tenants(name);
ALTER TABLE ONLY public.mapping_versions
    ADD CONSTRAINT mapping_versions_mapping_id_fkey FOREIGN KEY (mapping_id) REFERENCES public.mappings(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.mapping_versions
    ADD CONSTRAINT mapping_versions_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.tenants(name);
ALTER TABLE ONLY public.mappings
    ADD CONSTRAINT mappings_owner_username_fkey FOREIGN KEY (owner_username) REFERENCES public.users(username);
ALTER TABLE ONLY public.mappings
    ADD CONSTRAINT mappings_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.tenants(name);
ALTER TABLE ONLY public.snapshots
    ADD CONSTRAINT snapshots_mapping_id_mapping_version_fkey FOREIGN KEY (mapping_id, mapping_version) REFERENCES public.mapping_versions(mapping_id, version);
ALTER TABLE ONLY public.snapshots
    ADD CONSTRAINT snapshots_owner_username_fkey FOREIGN KEY (owner_username) REFERENCES public.users(username);
ALTER TABLE ONLY public.snapshots
    ADD CONSTRAINT snapshots_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.tenants(name);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.tenants(name);
