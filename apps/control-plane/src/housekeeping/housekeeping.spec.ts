import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { Api } from '@graph-olap/testing';
import { names, PEOPLE, usePlatform } from '../../test/platform.js';
import { Background } from '../background.js';
import { Database } from '../database/database.js';
import { InstanceReconciler } from '../instances/instance-reconciler.js';
import { Scheduler } from './scheduler.js';

const [MINUTE, HOUR, DAY, GIB] = [60, 3600, 86400, 1024 ** 3];
const platform = usePlatform();

// Plays a wrapper whose memory use the test chooses.
const wrapper = { usedGib: 1, busy: false, refusesResize: false, sizes: [], url: '' };
const server = createServer(async (request, response) => {
  if (request.method === 'PUT') wrapper.sizes.push(await json(request));
  response.statusCode = request.method === 'PUT' && wrapper.refusesResize ? 500 : 200;
  const memory_usage_bytes = Math.round(wrapper.usedGib * GIB);
  response.end(JSON.stringify({ memory_usage_bytes, disk_usage_bytes: 7, busy: wrapper.busy }));
});
beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  wrapper.url = `http://127.0.0.1:${(server.address() as any).port}`;
});
afterAll(() => {
  server.close().closeAllConnections();
});
beforeEach(async () => {
  Object.assign(wrapper, { usedGib: 1, busy: false, refusesResize: false, sizes: [] });
  await platform.reset();
});

async function startInstance(request = {}) {
  const { id: snapshot_id } = await platform.readySnapshot();
  const instance = await platform.alice.post('/api/instances', {
    name: 'i',
    snapshot_id,
    ...request,
  });
  await platform.part(InstanceReconciler).reconcile(instance.id);
  return instance;
}

function report({ id }, step, body) {
  const api = new Api(platform.alice.url, {
    'x-instance-token': platform.runtime.specOf(id).token,
  });
  return api.post(`/api/internal/instances/${id}/${step}`, body);
}

async function runningInstance(request = {}) {
  const instance = await startInstance(request);
  const loaded = { url: wrapper.url, steps: [], skipped_rows: [], warnings: [], load_ms: 0 };
  await report(instance, 'running', loaded);
  return instance;
}

async function after(seconds, job) {
  platform.clock.advance(seconds);
  await platform.runJob(job);
}

const read = ({ id }, rest = '') => platform.alice.get(`/api/instances/${id}${rest}`);
const listed = async (kind) => names(await platform.alice.get(`/api/${kind}`));
const counts = () =>
  Promise.all(
    ['instances', 'snapshots', 'mappings'].map(async (kind) => (await listed(kind)).length),
  );

describe('lifecycle', () => {
  it('ends an instance at its ttl, without waiting for the job', async () => {
    const { id } = await runningInstance({ ttl: 'PT10S' });
    await after(9, 'lifecycle');
    expect(await listed('instances')).toEqual(['i']);
    platform.clock.advance(1);
    await platform.part(Scheduler).tick();
    expect(await listed('instances')).toEqual([]);
    expect(platform.runtime.specOf(id)).toBeUndefined();
    const [record] = await platform.admin.get('/api/admin/audit?resource_type=instance');
    expect(record).toMatchObject({ action: 'expire', actor: null, resource_id: String(id) });
  });

  it('counts inactivity from the last query or running algorithm', async () => {
    const instance = await runningInstance({ inactivity_timeout: 'PT1H' });
    platform.clock.advance(50 * MINUTE);
    await platform.alice.post(`${instance.instance_url}/query`);
    await after(50 * MINUTE, 'lifecycle');
    wrapper.busy = true;
    await after(0, 'resource_monitor');
    await after(59 * MINUTE, 'lifecycle');
    await platform.alice.get(`${instance.instance_url}/status`);
    expect(await listed('instances')).toEqual(['i']);
    await after(MINUTE, 'lifecycle');
    expect(await listed('instances')).toEqual([]);
  });

  it('deletes a snapshot and its mapping only once nothing depends on them', async () => {
    const instance = await runningInstance({ ttl: 'PT2H' });
    await platform.alice.put(`/api/mappings/${instance.mapping_id}/lifecycle`, { ttl: 'PT1M' });
    const path = `/api/snapshots/${instance.snapshot_id}/lifecycle`;
    const { gcs_path } = await platform.alice.put(path, { ttl: 'PT1M' });
    await after(HOUR, 'lifecycle');
    expect(await counts()).toEqual([1, 1, 1]);
    await after(HOUR, 'lifecycle');
    expect(await counts()).toEqual([0, 0, 0]);
    expect(existsSync(gcs_path)).toBe(false);
  });

  it('deletes unused snapshots after 3 days and unused mappings after 30', async () => {
    await platform.readySnapshot();
    await after(3 * DAY - 1, 'lifecycle');
    expect(await counts()).toEqual([0, 1, 1]);
    await after(1, 'lifecycle');
    expect(await counts()).toEqual([0, 0, 1]);
    await after(27 * DAY, 'lifecycle');
    expect(await counts()).toEqual([0, 0, 0]);
  });

  it('takes defaults and caps from the configuration', async () => {
    const lifecycle = { mapping: { default_ttl: 'P9D', default_inactivity: null, max_ttl: 'P2D' } };
    expect((await platform.ops.put('/api/config/lifecycle', lifecycle)).updated).toBe(true);
    await platform.ops.put('/api/config/lifecycle', { instance: { max_ttl: 'P1D' } });
    expect(await platform.ops.get('/api/config/lifecycle')).toEqual({
      ...lifecycle,
      snapshot: { default_ttl: 'P7D', default_inactivity: 'P3D', max_ttl: 'P30D' },
      instance: { default_ttl: 'PT24H', default_inactivity: 'PT4H', max_ttl: 'P1D' },
      result: { default_ttl: 'P30D', default_inactivity: null, max_ttl: 'P365D' },
    });
    expect(await platform.alice.post('/api/mappings', PEOPLE)).toMatchObject({
      ttl: 'P2D',
      inactivity_timeout: null,
    });
  });
});

describe('reconciliation', () => {
  it('removes a wrapper without an instance, and restarts one that is missing', async () => {
    const instance = await runningInstance();
    await platform.idle();
    await platform.runtime.start({ slug: 'stray', instanceId: 0 });
    await platform.runtime.remove(platform.runtime.specOf(instance.id).slug);
    await platform.runJob('reconciliation');
    expect(await platform.runtime.list()).toEqual([platform.runtime.specOf(instance.id).slug]);
    expect((await read(instance)).status).toBe('starting');
  });

  it('fails a start only when it has stopped moving', async () => {
    const instance = await startInstance();
    platform.clock.advance(9 * MINUTE);
    await report(instance, 'progress', { phase: 'loading_data', steps: [] });
    await after(9 * MINUTE, 'reconciliation');
    expect((await read(instance)).status).toBe('starting');
    await after(MINUTE, 'reconciliation');
    expect(await read(instance)).toMatchObject({ status: 'failed', error_code: 'STARTUP_FAILED' });
    expect(await platform.runtime.list()).toEqual([]);
  });

  it("leaves another database's files alone", async () => {
    const file = platform.folder.write('home/store/snapshots/other/default/1/manifest.json', '{}');
    await platform.runJob('reconciliation');
    expect(existsSync(file)).toBe(true);
  });
});

describe('the resource monitor', () => {
  async function memoryAfter(instance, seconds, usedGib) {
    wrapper.usedGib = usedGib;
    await after(seconds, 'resource_monitor');
    return (await read(instance)).memory_gb;
  }

  it('doubles memory after 2 unbroken minutes over 80%', async () => {
    const instance = await runningInstance();
    const sizes = [];
    for (const usedGib of [1.7, 1.7, 1.5, 1.7, 1.7, 1.7]) {
      sizes.push(await memoryAfter(instance, MINUTE, usedGib));
    }
    expect(sizes).toEqual([2, 2, 2, 2, 2, 4]);
    expect(wrapper.sizes).toEqual([{ cpu_cores: 1, memory_gb: 4 }]);
    expect((await read(instance, '/events'))[0]).toMatchObject({
      event_type: 'memory_upgraded',
      details: { trigger: 'proactive' },
    });
    expect((await read(instance)).disk_usage_bytes).toBe(7);
  });

  it('acts after 1 minute over 90%, cools down for 5, and stops after 3 steps', async () => {
    const instance = await runningInstance();
    const sizes = [];
    for (let minute = 0; minute < 18; minute++) sizes.push(await memoryAfter(instance, MINUTE, 99));
    expect(sizes).toEqual([2, 4, 4, 4, 4, 4, 8, 8, 8, 8, 8, 16, 16, 16, 16, 16, 16, 16]);
  });

  it('keeps the old size when the wrapper cannot follow', async () => {
    const instance = await runningInstance();
    wrapper.refusesResize = true;
    await memoryAfter(instance, MINUTE, 2);
    expect(await memoryAfter(instance, MINUTE, 2)).toBe(2);
    expect((await read(instance, '/events'))[0].event_type).toBe('resize_failed');
  });
});

describe('scheduling', () => {
  const statusOf = async (job) =>
    (await platform.ops.get('/api/ops/jobs/status')).jobs.find(({ name }) => name === job);

  async function runsOf(job) {
    const series = new RegExp(
      `background_job_execution_total{job_name="${job}",status="success"} (\\d+)`,
    );
    const pages = await Promise.all(
      platform.replicas.map(({ url }) => new Api(url).send('GET', '/metrics')),
    );
    return pages.reduce((sum, { text }) => sum + Number(series.exec(text)[1]), 0);
  }

  async function tickAfter(seconds) {
    platform.clock.advance(seconds);
    await Promise.all(platform.replicas.map(({ app }) => app.get(Scheduler).tick()));
    await Promise.all(platform.replicas.map(({ app }) => app.get(Background).idle()));
  }

  it('gives each turn to one of two replicas', async () => {
    await platform.addReplica();
    await tickAfter(DAY);
    const jobs = [
      'export_reconciliation',
      'instance_orchestration',
      'resource_monitor',
      'lifecycle',
    ];
    const before = await Promise.all(jobs.map(runsOf));
    for (let step = 0; step < 12; step++) await tickAfter(5);
    const runs = await Promise.all(jobs.map(runsOf));
    expect(runs.map((count, i) => count - before[i])).toEqual([12, 2, 1, 0]);
    await platform.replicas.pop().close();
  });

  it('does not start a job that is running elsewhere', async () => {
    const before = await runsOf('lifecycle');
    await platform.part(Database).exclusively('job/lifecycle', () => platform.runJob('lifecycle'));
    expect(await runsOf('lifecycle')).toBe(before);
  });

  it('calls a job unhealthy after three failures, and says why', async () => {
    await platform.sql('UPDATE scheduled_jobs SET consecutive_failures = 0');
    await tickAfter(DAY);
    await tickAfter(30);
    expect(await statusOf('schema_cache')).toMatchObject({
      consecutive_failures: 2,
      health_status: 'healthy',
    });
    await tickAfter(30);
    expect(await statusOf('schema_cache')).toMatchObject({
      health_status: 'unhealthy',
      last_failure_at: platform.clock.now(),
      last_error: expect.stringContaining('schema cache did not answer'),
    });
  });

  it('runs a triggered job, once a minute at most', async () => {
    const trigger = (job_name, reason = 'test') =>
      platform.ops.refusal('POST', '/api/ops/jobs/trigger', { job_name, reason });
    platform.clock.advance(HOUR);
    expect((await trigger('lifecycle', '')).status).toBe(400);
    expect((await trigger('lifecycle')).status).toBe(200);
    await platform.idle();
    expect((await statusOf('lifecycle')).last_success_at).toBe(platform.clock.now());

    platform.clock.advance(20);
    expect(await trigger('lifecycle')).toMatchObject({
      status: 429,
      details: { retry_after_seconds: 40 },
    });
    expect((await trigger('instance_orchestration')).status).toBe(200);
    platform.clock.advance(40);
    expect((await trigger('lifecycle')).status).toBe(200);
  });
});
