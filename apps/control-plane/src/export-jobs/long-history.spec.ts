import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { PEOPLE, usePlatform } from '../../test/platform.js';
import { sqlAt } from '../../test/sql-at.js';
import { Database } from '../database/database.js';
import { ExportJobRepository } from './export-job.repository.js';

const platform = usePlatform();
beforeEach(() => platform.reset());

const ROWS_READ = `
  SELECT seq_tup_read + idx_tup_fetch FROM pg_stat_xact_user_tables WHERE relname = 'export_jobs'`;

it('claims without reading finished jobs, even by statistics taken during a backlog', async () => {
  const { id: mapping_id } = await platform.alice.post('/api/mappings', PEOPLE);
  await platform.alice.post('/api/snapshots', { name: 'people', mapping_id });
  const columns = `tenant, snapshot_id, entity_type, entity_name, sql, columns, requested_by,
    available_at, created_at`;
  for (const sql of [
    'ALTER TABLE export_jobs SET (autovacuum_enabled = off)',
    `INSERT INTO export_jobs (${columns})
     SELECT ${columns} FROM export_jobs, generate_series(1, 2500)`,
    'ANALYZE',
    `UPDATE export_jobs SET status = 'completed' WHERE id < (SELECT max(id) FROM export_jobs)`,
  ]) {
    await sqlAt(platform.postgres.url, sql);
  }

  const database = platform.part(Database);
  const now = platform.clock.now();
  const claim = async () => {
    const before = await database.value(ROWS_READ);
    expect(await platform.part(ExportJobRepository).claim('w', 1, now, now)).toHaveLength(1);
    expect((await database.value(ROWS_READ)) - before).toBeLessThan(10);
  };
  await database.asPlatform(() => database.transaction(claim));
});

it('sweeps more folders than it looks up at once, and keeps those that are wanted', async () => {
  const { gcs_path } = await platform.readySnapshot();
  const inHome = (path) => join(gcs_path.slice(platform.folder.path.length), path);
  const strays = Array.from({ length: 1100 }, (_, i) => `nodes/Person/lost-${i}/part-0.parquet`);
  for (const path of strays) platform.folder.write(inHome(path), 'rows');

  await platform.runJob('reconciliation');
  const isStored = (path) => existsSync(join(gcs_path, path));
  expect(strays.filter(isStored)).toEqual([]);
  const jobs = await platform.sql('SELECT result FROM export_jobs');
  const keys = jobs.map(({ result }) =>
    join(platform.folder.path, 'home/store', result.files[0].key),
  );
  expect([...keys, join(gcs_path, 'manifest.json')].map(existsSync)).toEqual([true, true, true]);
});
