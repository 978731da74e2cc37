export const JOBS_A_SNAPSHOT = 4;

/** What a worker would report of a table with one column and no rows. */
export const EXPORTED = {
  columns: [{ name: 'id', type: { kind: 'INT64' } }],
  files: [{ key: 'part-0.parquet', row_count: 0, size_bytes: 0, sha256: '0'.repeat(64) }],
};

/** Enough snapshots for `$1` jobs, of each mapping in turn. */
const addSnapshots = (status: string) => `
  added AS (
    INSERT INTO snapshots (tenant, owner_username, name, created_at, updated_at,
      mapping_id, mapping_version, auto_created, status)
    SELECT tenant, owner_username, name, now(), now(), id, 1, false, '${status}'
    FROM generate_series(0, ($1 - 1) / ${JOBS_A_SNAPSHOT}) i
    JOIN mappings ON id = 1 + i % (SELECT count(*) FROM mappings)
    ORDER BY i RETURNING id, tenant, owner_username)`;

const COLUMNS = `tenant, snapshot_id, entity_type, entity_name, sql, columns, requested_by,
  available_at, created_at`;
const VALUES = `tenant, id, 'node', 'N' || n, 'SELECT 1 AS id', '[{"name":"id","type":"INT64"}]',
  owner_username, now() - interval '1 second', now()`;
const SOURCE = `(SELECT *, generate_series(1, ${JOBS_A_SNAPSHOT}) AS n FROM added) jobs LIMIT $1`;

export const ADD_PENDING = `
  WITH ${addSnapshots('pending')}
  INSERT INTO export_jobs (${COLUMNS}) SELECT ${VALUES} FROM ${SOURCE}`;

export const ADD_FINISHED = `
  WITH ${addSnapshots('ready')}
  INSERT INTO export_jobs (${COLUMNS},
    status, attempts, lease, claimed_by, claimed_at, completed_at, turn, row_count, result)
  SELECT ${VALUES}, 'completed', 1, gen_random_uuid(), 'worker', now(), now(),
    nextval('export_turns'), 0, '${JSON.stringify({ ...EXPORTED, row_count: 0 })}'
  FROM ${SOURCE}`;
