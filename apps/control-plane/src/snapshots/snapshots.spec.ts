import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { names, PEOPLE, usePlatform } from '../../test/platform.js';

const platform = usePlatform();
beforeEach(() => platform.reset());

async function pendingSnapshot(mapping = PEOPLE) {
  const { id: mapping_id } = await platform.alice.post('/api/mappings', mapping);
  return platform.alice.post('/api/snapshots', { name: 'people', mapping_id });
}
const read = (id, rest = '') => platform.alice.get(`/api/snapshots/${id}${rest}`);
const fail = (job, retryable) => platform.report(job, 'fail', { message: 'it broke', retryable });

it('goes from pending to ready, and writes its manifest last', async () => {
  const { id, status, gcs_path } = await pendingSnapshot();
  expect(status).toBe('pending');
  expect(await read(id, '/progress')).toMatchObject({ phase: 'queued', jobs_pending: 2 });

  const [people, knows] = await platform.claim();
  const waiting = read(id, '?wait=25');
  await platform.complete(people, 3);
  expect(await read(id, '/progress')).toMatchObject({
    status: 'creating',
    phase: 'exporting',
    progress_percent: 49,
    current_step: 'KNOWS',
    jobs: [
      { name: 'Person', type: 'node', status: 'completed', row_count: 3 },
      { name: 'KNOWS', type: 'edge', status: 'claimed', row_count: null },
    ],
  });
  expect(existsSync(join(gcs_path, 'manifest.json'))).toBe(false);

  await platform.complete(knows, 2);
  expect(await waiting).toMatchObject({
    status: 'ready',
    node_counts: { Person: 3 },
    edge_counts: { KNOWS: 2 },
    size_bytes: 8,
  });
  expect(JSON.parse(readFileSync(join(gcs_path, 'manifest.json'), 'utf8'))).toMatchObject({
    format_version: 1,
    snapshot_id: id,
    tables: [
      { name: 'Person', row_count: 3 },
      { name: 'KNOWS', row_count: 2 },
    ],
  });
});

it('hands a job to a worker that is already waiting', async () => {
  const request = { worker_id: 'early', limit: 1, wait_seconds: 25 };
  const waiting = platform.service.post('/api/internal/export-jobs/claim', request);
  await pendingSnapshot();
  expect(names((await waiting).jobs)).toEqual(['Person']);
});

it('reports drift in the warehouse as such, and makes nothing', async () => {
  platform.folder.write('data/drifting.csv', 'id,size\n1,2\n');
  const node_definitions = [{ label: 'Thing', sql: 'SELECT * FROM drifting' }];
  const { id: mapping_id } = await platform.alice.post('/api/mappings', {
    name: 'm',
    node_definitions,
  });
  platform.folder.write('data/drifting.csv', 'id,size\n1,large\n');
  for (const path of ['/api/snapshots', '/api/instances']) {
    expect(await platform.alice.refusal('POST', path, { name: 's', mapping_id })).toMatchObject({
      status: 400,
      code: 'STARBURST_ERROR',
      details: { errors: [expect.stringContaining("column 'size'")], hint: expect.any(String) },
    });
    expect(await platform.alice.get(path)).toEqual([]);
  }
});

describe('leases', () => {
  it('refuses an attempt whose lease was lost, and lets the next one finish', async () => {
    const { id } = await pendingSnapshot({ ...PEOPLE, edge_definitions: [] });
    const [stale] = await platform.claim();
    platform.clock.advance(14);
    expect((await platform.report(stale, 'renew')).status).toBe(204);
    platform.clock.advance(14);
    await platform.runJob('export_reconciliation');
    expect(await read(id, '/progress')).toMatchObject({ jobs_claimed: 1 });

    platform.clock.advance(2);
    await platform.runJob('export_reconciliation');
    platform.clock.advance(1);
    const [fresh] = await platform.claim();
    expect(fresh).toMatchObject({ id: stale.id, attempt: 2 });
    expect(fresh.destination).not.toBe(stale.destination);
    expect((await platform.complete(stale, 999)).status).toBe(409);
    expect((await platform.report(stale, 'renew')).status).toBe(409);
    expect((await fail(stale, false)).status).toBe(409);
    expect((await platform.complete(fresh, 3)).status).toBe(204);
    expect((await platform.complete(fresh, 3)).status).toBe(204);
    expect(await read(id)).toMatchObject({ status: 'ready', node_counts: { Person: 3 } });

    await platform.runJob('reconciliation');
    const isStored = (job) => existsSync(join(platform.folder.path, 'home/store', job.destination));
    expect([isStored(stale), isStored(fresh)]).toEqual([false, true]);
  });

  it('retries a passing fault after a pause, three attempts in all', async () => {
    const { id } = await pendingSnapshot({ ...PEOPLE, edge_definitions: [] });
    for (const attempt of [1, 2, 3]) {
      const [job] = await platform.claim();
      expect(job.attempt).toBe(attempt);
      await fail(job, true);
      expect(await platform.claim()).toEqual([]);
      platform.clock.advance(attempt);
    }
    expect(await read(id)).toMatchObject({
      status: 'failed',
      error_message: "The export of node 'Person' failed: it broke",
    });
  });

  it('does not count an attempt that was handed back', async () => {
    await pendingSnapshot();
    const [job] = await platform.claim(1);
    await platform.report(job, 'release');
    expect(await platform.claim(1)).toMatchObject([{ id: job.id, attempt: 1 }]);
  });

  it('fails an export that runs past the time limit, renewed or not', async () => {
    await platform.ops.put('/api/config/export', { max_duration_seconds: 60 });
    const { id } = await pendingSnapshot();
    const [job] = await platform.claim(1);
    platform.clock.advance(61);
    await platform.report(job, 'renew');
    await platform.runJob('export_reconciliation');
    expect((await read(id)).error_message).toContain('time limit of 60 s');
    expect((await platform.report(job, 'renew')).status).toBe(409);
  });
});

it('retries only the failed jobs', async () => {
  const { id } = await pendingSnapshot();
  expect(await platform.alice.refusal('POST', `/api/snapshots/${id}/retry`)).toMatchObject({
    status: 409,
    details: { current_state: 'pending', required_state: 'failed' },
  });
  const [people, knows] = await platform.claim();
  await fail(knows, false);
  expect((await read(id)).status).toBe('failed');
  await platform.complete(people);

  expect(await platform.alice.post(`/api/snapshots/${id}/retry`)).toMatchObject({
    status: 'pending',
    error_message: null,
  });
  const again = await platform.claim();
  expect(names(again)).toEqual(['KNOWS']);
  await platform.complete(again[0]);
  expect((await read(id)).status).toBe('ready');
});

it('finalises a snapshot that a lost replica left unsettled', async () => {
  const { id } = await platform.readySnapshot();
  await platform.sql(`UPDATE snapshots SET status = 'creating'`);
  await platform.runJob('export_reconciliation');
  expect((await read(id)).status).toBe('ready');
});

it('cancels exports and removes files when deleted', async () => {
  const { id, gcs_path } = await pendingSnapshot();
  const [people, knows] = await platform.claim();
  await platform.complete(people);
  await platform.alice.delete(`/api/snapshots/${id}`);
  expect(existsSync(gcs_path)).toBe(false);

  expect((await platform.complete(knows)).status).toBe(409);
  expect(existsSync(gcs_path)).toBe(true);
  await platform.runJob('reconciliation');
  expect(existsSync(gcs_path)).toBe(false);
});

it('shows an analyst only their own export jobs', async () => {
  await pendingSnapshot();
  expect(await platform.alice.get('/api/export-jobs?limit=1')).toMatchObject([
    { entity_name: 'KNOWS' },
  ]);
  expect(await platform.bob.get('/api/export-jobs')).toEqual([]);
  expect(await platform.admin.get('/api/export-jobs')).toHaveLength(2);
  expect(await platform.ops.get('/api/ops/export-jobs?status=failed')).toEqual([]);
});

it('filters and sorts its list', async () => {
  const ready = await platform.readySnapshot(platform.alice, { name: 'ready' });
  await pendingSnapshot();
  const list = async (query) => names(await platform.alice.get(`/api/snapshots?${query}`));
  expect(await list('status=pending')).toEqual(['people']);
  expect(await list(`mapping_id=${ready.mapping_id}&mapping_version=1`)).toEqual(['ready']);
  expect(await list('sort_by=size_bytes')).toEqual(['ready', 'people']);
});
