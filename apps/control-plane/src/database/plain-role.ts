import { log, StartupError } from '@graph-olap/service-kit';
import type { QueryRunner } from 'typeorm';

/**
 * Built in since PostgreSQL 14, and subject to row-level security. A superuser or the database's
 * owner can take it, so no role has to be created, here or where a dump is restored.
 */
const PLAIN_ROLE = 'pg_database_owner';

/** Named, as the schema may also hold another program's tables. The rest are known by their policy. */
const PLATFORM_TABLES = ['config', 'export_workers', 'installation', 'scheduled_jobs'];

export const UNCONFINED_ROLE =
  'The role in GRAPH_OLAP_DATABASE_URL bypasses row-level security, so it cannot keep tenants ' +
  "apart. Make it the database's owner, or run ALTER ROLE ... NOBYPASSRLS, and restart.";

/** The settings under which a statement obeys the policies. Undefined if there are none. */
export async function preparePlainRole(
  runner: QueryRunner,
): Promise<Record<string, string> | undefined> {
  const [{ bypasses, can_switch, schema, search_path }] = await runner.query(`
    SELECT rolsuper OR rolbypassrls AS bypasses,
      pg_has_role(session_user, '${PLAIN_ROLE}', 'MEMBER') AS can_switch,
      (SELECT relnamespace::regnamespace::text FROM pg_class WHERE oid = 'tenants'::regclass) AS schema,
      current_setting('search_path') AS search_path
    FROM pg_roles WHERE rolname = current_user`);
  if (!bypasses) return {};
  if (!can_switch) return allowOneTenant(runner);

  // At each start, to cover the tables of new migrations and a dump restored without privileges.
  await runner.query(`GRANT USAGE ON SCHEMA ${schema} TO ${PLAIN_ROLE}`);
  const [{ tables }] = await runner.query(
    `
    SELECT string_agg(oid::regclass::text, ', ') AS tables FROM pg_class
    WHERE relkind = 'r' AND relnamespace = $1::regnamespace
      AND (relname = ANY($2) OR oid IN (SELECT polrelid FROM pg_policy WHERE polname = 'in_scope'))`,
    [schema, PLATFORM_TABLES],
  );
  await runner.query(`
    GRANT SELECT, INSERT, UPDATE, DELETE ON ${tables} TO ${PLAIN_ROLE};
    GRANT USAGE ON SEQUENCE export_turns TO ${PLAIN_ROLE}`);
  // "$user" in the path would come to mean the plain role.
  const isPathKept = schema === 'public' || !search_path.includes('$user');
  return isPathKept ? { role: PLAIN_ROLE } : { role: PLAIN_ROLE, search_path: schema };
}

async function allowOneTenant(runner: QueryRunner): Promise<undefined> {
  const [{ count }] = await runner.query('SELECT count(*) FROM tenants WHERE deleted_at IS NULL');
  if (Number(count) > 1) throw new StartupError(UNCONFINED_ROLE);
  log.warn(UNCONFINED_ROLE);
  return undefined;
}
