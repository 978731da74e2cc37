import type { MigrationInterface, QueryRunner } from 'typeorm';

// Gives a worker up to `wanted` jobs that are due. Each goes to the tenant with the fewest jobs
// running, or else to the one whose last turn is longest ago. A tenant's own jobs go oldest first.
// Only the head of each tenant's queue is read, however long that is. With = for BETWEEN, the
// primary key would give the order too, and after a backlog be walked past every finished job.
const CLAIM = `
  WITH running AS (
    SELECT tenant, count(*) FROM export_jobs WHERE status = 'claimed' GROUP BY tenant
  ), next AS MATERIALIZED (
    SELECT head.id FROM tenants
    CROSS JOIN LATERAL (
      SELECT id FROM export_jobs
      WHERE tenant BETWEEN tenants.name AND tenants.name
        AND status = 'pending' AND available_at <= claim_time
      ORDER BY tenant, id LIMIT wanted FOR UPDATE SKIP LOCKED) head
    LEFT JOIN LATERAL (
      SELECT turn FROM export_jobs WHERE tenant = tenants.name AND turn IS NOT NULL
      ORDER BY turn DESC LIMIT 1) last ON true
    LEFT JOIN running ON running.tenant = tenants.name
    ORDER BY coalesce(running.count, 0) + row_number() OVER (PARTITION BY name ORDER BY head.id),
      last.turn NULLS FIRST, head.id
    LIMIT wanted
  )
  UPDATE export_jobs
  SET status = 'claimed', attempts = attempts + 1, claimed_by = worker, claimed_at = claim_time,
    lease = gen_random_uuid(), lease_expires_at = lease_end, turn = nextval('export_turns')
  WHERE id = ANY (ARRAY (SELECT id FROM next))
  RETURNING export_jobs, (SELECT status FROM snapshots WHERE id = snapshot_id)`;

// Claims take turns, so that each sees what the last one handed out. In a function the lock is
// never held across a round trip, and the plan is made once. That plan must suit a table of any
// size, so it is held to plain index scans, which also mark dead entries for later scans to skip.
const FUNCTION = `
  CREATE FUNCTION claim_export_jobs(
    worker text, wanted integer, claim_time timestamptz, lease_end timestamptz)
  RETURNS TABLE (job export_jobs, snapshot_status text) LANGUAGE plpgsql
  SET plan_cache_mode = force_generic_plan SET jit = off
  SET enable_seqscan = off SET enable_bitmapscan = off
  AS $$
  BEGIN
    INSERT INTO export_workers VALUES (worker, claim_time)
      ON CONFLICT (id) DO UPDATE SET last_seen_at = claim_time;
    PERFORM pg_advisory_xact_lock(hashtextextended('export-queue', 0));
    RETURN QUERY ${CLAIM};
  END $$`;

// Each job leaves dead entries where claims read. By default they stay until a fifth of the table
// is dead, so the longer the history, the more of them there would be.
const VACUUM = `
  ALTER TABLE export_jobs SET (
    autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 10000,
    vacuum_index_cleanup = on)`;

export class ClaimFunction implements MigrationInterface {
  readonly name = 'ClaimFunction1000000000006';

  async up(runner: QueryRunner): Promise<void> {
    for (const sql of [FUNCTION, VACUUM]) await runner.query(sql);
  }

  async down(): Promise<void> {
    throw new Error('Migrations only go forward. Restore a backup instead.');
  }
}
