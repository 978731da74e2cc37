import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Api } from '@graph-olap/testing';
import { names, usePlatform } from '../../test/platform.js';

const platform = usePlatform();
let rita;

beforeAll(async () => {
  rita = await platform.addTenant('risk', 'rita');
});
beforeEach(async () => {
  await platform.reset();
  await setLimits({ max_instances: null, max_requests_per_minute: null });
});

const setLimits = (limits) => platform.ops.put('/api/tenants/risk', limits);
const tenantsOf = (jobs) => jobs.map(({ tenant }) => tenant);

function newMapping(api, name = 'm', definitions = 1) {
  const node_definitions = Array.from({ length: definitions }, (_, index) => ({
    label: `N${index}`,
    sql: 'SELECT 1 AS id',
  }));
  return api.post('/api/mappings', { name, node_definitions });
}

async function enqueue(api, jobs) {
  const { id: mapping_id } = await newMapping(api, 'm', jobs);
  return api.post('/api/snapshots', { name: 's', mapping_id });
}

async function newInstance(api, name = 'i') {
  const { id: mapping_id } = await newMapping(api, name);
  await api.post('/api/favorites', { resource_type: 'mapping', resource_id: mapping_id });
  return api.post('/api/instances', { name, mapping_id });
}

describe('what a tenant sees', () => {
  it('is its own lists, totals and records, however requests interleave', async () => {
    const { admin } = platform;
    await newInstance(admin, 'ours');
    const { snapshot_id } = await newInstance(rita, 'theirs');
    const paths = ['mappings', 'mappings?search=rs', 'snapshots', 'instances'];
    const view = (api) =>
      Promise.all(
        paths.map(async (path) => {
          const { body } = await api.send('GET', `/api/${path}`);
          return [body.meta.total, ...names(body.data)];
        }),
      );
    expect(await Promise.all([admin, rita, platform.ops, rita].map(view))).toEqual(
      ['ours', 'theirs', 'ours', 'theirs'].map((name) => paths.map(() => [1, name])),
    );
    expect(await rita.get('/api/export-jobs')).toMatchObject([{ snapshot_id }]);
    expect(await rita.get('/api/favorites')).toMatchObject([{ resource_name: 'theirs' }]);
    expect(await rita.get('/api/admin/audit?actor=admin')).toEqual([]);
    const bulk = { resource_type: 'mapping', filters: { name_prefix: 'ours' }, reason: 'x' };
    expect(await rita.delete('/api/admin/resources/bulk', bulk)).toMatchObject({
      matched_count: 0,
    });
  });

  it('is hidden from ops too, who see only counts', async () => {
    const { ops } = platform;
    const { id } = await newInstance(rita);
    expect((await ops.refusal('GET', `/api/instances/${id}`)).status).toBe(404);
    expect(await ops.get('/api/ops/export-jobs')).toEqual([]);
    expect(await ops.get('/api/ops/state')).toMatchObject({ instances: { total: 1 } });
    expect(await ops.get('/api/cluster/instances')).toMatchObject({ limits: { cluster_used: 1 } });
    expect((await ops.send('GET', '/metrics')).text).toMatch(/export_queue_depth 1\n/);
  });

  it.each(['health', 'ready', 'schema'])('includes /%s at the gateway', async (path) => {
    await newInstance(rita);
    const [{ slug }] = await platform.sql('SELECT slug FROM instances');
    const statusFor = async (api) => (await api.send('GET', `/wrapper/${slug}/${path}`)).status;
    const callers = [rita, platform.admin, platform.ops, new Api(rita.url, {})];
    // The instance is not running yet, which only its own tenant may learn.
    const anonymous = path === 'schema' ? 401 : 404;
    expect(await Promise.all(callers.map(statusFor))).toEqual([503, 404, 404, anonymous]);
  });

  it("keeps its files under its own name, through a sweep that another's ops begin", async () => {
    const { id } = await enqueue(rita, 1);
    const [job] = await platform.claim();
    await platform.complete(job);
    expect(job.destination).toMatch(new RegExp(`^snapshots/\\w+/risk/${id}/`));

    await platform.ops.post('/api/ops/jobs/trigger', { job_name: 'reconciliation', reason: 'x' });
    await platform.idle();
    const file = join(platform.folder.path, 'home/store', job.destination, 'part-0.parquet');
    expect(readFileSync(file, 'utf8')).toBe('rows');
  });

  it("keeps its wrappers through another's test cleanup, which removes orphans", async () => {
    await newInstance(rita);
    await platform.idle();
    const [{ slug }] = await platform.sql('SELECT slug FROM instances');
    await platform.runtime.start({ slug: 'stray', instanceId: 0 });
    expect(await platform.admin.delete('/api/admin/e2e-cleanup')).toMatchObject({
      pods_terminated: 1,
    });
    expect(await platform.runtime.list()).toEqual([slug]);
  });
});

describe('instance limits', () => {
  it("let no race past a tenant's, and leave other tenants alone", async () => {
    await setLimits({ max_instances: 2 });
    const request = { name: 'i', mapping_id: (await newMapping(rita)).id };
    const answers = await Promise.all(
      [1, 2, 3, 4, 5].map(() => rita.refusal('POST', '/api/instances', request)),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 201, 409, 409, 409]);
    expect(answers.find(({ status }) => status === 409).details).toEqual({
      limit_type: 'tenant_total',
      current_count: 2,
      max_allowed: 2,
    });
    expect(await rita.get('/api/instances/user/status')).toMatchObject({ available_slots: 0 });
    expect(await newInstance(platform.alice)).toMatchObject({ status: 'waiting_for_snapshot' });
  });

  it("count every tenant's instances towards the cluster's", async () => {
    await platform.ops.put('/api/config/concurrency', { cluster_total: 1 });
    await newInstance(platform.alice);
    await expect(newInstance(rita)).rejects.toThrow('cluster_total');
  });
});

describe('the request limit', () => {
  const statusOf = async (api, path = '/api/mappings') => (await api.send('GET', path)).status;
  afterEach(() => platform.clock.advance(60));

  it('covers the API and the gateway together, and says when to come back', async () => {
    await setLimits({ max_requests_per_minute: 2 });
    expect([await statusOf(rita), await statusOf(rita, '/wrapper/none/schema')]).toEqual([
      200, 404,
    ]);
    for (const path of ['/api/mappings', '/wrapper/none/schema']) {
      const { status, headers } = await rita.send('GET', path);
      expect([status, headers.get('retry-after')]).toEqual([429, '30']);
    }
    expect(await statusOf(platform.alice)).toBe(200);

    platform.clock.advance(29);
    expect(await statusOf(rita)).toBe(429);
    platform.clock.advance(1);
    expect([await statusOf(rita), await statusOf(rita)]).toEqual([200, 429]);
  });

  it('follows a change made through another replica', async () => {
    expect(await statusOf(rita)).toBe(200);
    await platform.sql(`UPDATE tenants SET max_requests_per_minute = 1 WHERE name = 'risk'`);
    platform.clock.advance(5);
    expect([await statusOf(rita), await statusOf(rita)]).toEqual([200, 429]);
  });

  it('does not lock ops out', async () => {
    const { ops, alice } = platform;
    await ops.put('/api/tenants/default', { max_requests_per_minute: 1 });
    expect([await statusOf(alice), await statusOf(alice)]).toEqual([200, 429]);
    await ops.put('/api/tenants/default', { max_requests_per_minute: null });
    expect(await statusOf(alice)).toBe(200);
  });
});

describe('the export queue', () => {
  beforeEach(async () => {
    await enqueue(platform.alice, 8);
    await enqueue(rita, 2);
  });

  it('takes tenants in turn, even for a worker that runs one job at a time', async () => {
    const jobs = [];
    for (let turn = 0; turn < 6; turn++) {
      jobs.push(...(await platform.claim(1)));
      await platform.complete(jobs.at(-1));
    }
    expect(jobs.map(({ tenant, name }) => `${tenant} ${name}`)).toEqual([
      'default N0',
      'risk N0',
      'default N1',
      'risk N1',
      'default N2',
      'default N3',
    ]);
  });

  it('shares a batch, and then favours the tenant with fewer jobs running', async () => {
    const batch = await platform.claim(2);
    expect(tenantsOf(batch)).toEqual(['default', 'risk']);
    await platform.complete(batch[1]);
    expect(tenantsOf(await platform.claim(1))).toEqual(['risk']);
  });

  it('gives each job to one of many workers', async () => {
    const batches = await Promise.all([1, 2, 3, 4, 5].map((n) => platform.claim(2, `w${n}`)));
    expect(new Set(batches.flat().map(({ id }) => id)).size).toBe(10);
  });
});
