/**
 * Gives worker `$1` up to `$2` jobs that are due at `$3`, until `$4`. Each goes to the tenant with
 * the fewest jobs running, or else to the one whose last turn is longest ago. A tenant's own jobs
 * go oldest first. Only the head of each tenant's queue is read, however long that is.
 */
export const CLAIM = `
  WITH running AS (
    SELECT tenant, count(*) FROM export_jobs WHERE status = 'claimed' GROUP BY tenant
  ), next AS MATERIALIZED (
    SELECT head.id FROM tenants
    CROSS JOIN LATERAL (
      SELECT id FROM export_jobs
      WHERE tenant = tenants.name AND status = 'pending' AND available_at <= $3
      ORDER BY id LIMIT $2 FOR UPDATE SKIP LOCKED) head
    LEFT JOIN LATERAL (
      SELECT turn FROM export_jobs WHERE tenant = tenants.name AND turn IS NOT NULL
      ORDER BY turn DESC LIMIT 1) last ON true
    LEFT JOIN running ON running.tenant = tenants.name
    ORDER BY coalesce(running.count, 0) + row_number() OVER (PARTITION BY name ORDER BY head.id),
      last.turn NULLS FIRST, head.id
    LIMIT $2
  ), claimed AS (
    UPDATE export_jobs
    SET status = 'claimed', attempts = attempts + 1, claimed_by = $1, claimed_at = $3,
      lease = gen_random_uuid(), lease_expires_at = $4, turn = nextval('export_turns')
    WHERE id = ANY (ARRAY (SELECT id FROM next)) RETURNING *
  )
  SELECT * FROM claimed ORDER BY id`;
