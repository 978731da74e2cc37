import { Api, eventually } from '@graph-olap/testing';
import { PEOPLE, usePlatform } from '../../test/platform.js';
import { InstanceReconciler } from './instance-reconciler.js';

const platform = usePlatform({ settings: { GRAPH_OLAP_SIZING_PER_USER_MAX_MEMORY_GB: '24' } });
beforeEach(() => platform.reset());

const start = (request, api = platform.alice) =>
  api.post('/api/instances', { name: 'i', ...request });
const refusalOf = (request, api = platform.alice) =>
  api.refusal('POST', '/api/instances', { name: 'i', ...request });
const read = (id, rest = '') => platform.alice.get(`/api/instances/${id}${rest}`);
const newMapping = async () => (await platform.alice.post('/api/mappings', PEOPLE)).id;
const reaches = (id, status) =>
  eventually(async () => expect((await read(id)).status).toBe(status));

async function wrapperOf(id) {
  await platform.part(InstanceReconciler).reconcile(id);
  return new Api(platform.alice.url, { 'x-instance-token': platform.runtime.specOf(id).token });
}

describe('creating', () => {
  it.each(['/api/instances', '/api/instances/from-mapping'])(
    'follows its snapshot: %s',
    async (path) => {
      const request = { name: 'i', snapshot_name: 's', mapping_id: await newMapping() };
      const instance = await platform.bob.post(path, request);
      expect(instance).toMatchObject({
        status: 'waiting_for_snapshot',
        snapshot_name: 's',
        wrapper_type: 'ryugraph',
        ttl: 'PT24H',
        inactivity_timeout: 'PT4H',
        cpu_cores: 1,
        memory_gb: 2,
        pod_name: null,
      });
      const snapshot = await platform.alice.get(`/api/snapshots/${instance.snapshot_id}`);
      expect(snapshot.owner_username).toBe('bob');

      const [people, knows] = await platform.claim();
      await platform.complete(people);
      expect(await read(instance.id, '/progress')).toMatchObject({
        phase: 'waiting_for_snapshot',
        progress_percent: 20,
      });
      await platform.complete(knows);
      await reaches(instance.id, 'starting');
    },
  );

  it('passes the wrapper type on, and gives FalkorDB more memory', async () => {
    const { id: snapshot_id } = await platform.readySnapshot();
    const instance = await start({ snapshot_id, cpu_cores: 2, wrapper_type: 'falkordb' });
    expect(instance).toMatchObject({ wrapper_type: 'falkordb', memory_gb: 3 });
    expect((await start({ snapshot_id, cpu_cores: 2 })).memory_gb).toBe(2);
    await wrapperOf(instance.id);
    expect(platform.runtime.specOf(instance.id).wrapperType).toBe('falkordb');
  });

  it('needs exactly one source, which must exist and be ready', async () => {
    const mapping_id = await newMapping();
    const { id: snapshot_id } = await platform.alice.post('/api/snapshots', {
      name: 's',
      mapping_id,
    });
    expect((await refusalOf({})).status).toBe(400);
    expect((await refusalOf({ mapping_id, snapshot_id })).status).toBe(400);
    expect((await refusalOf({ mapping_id: 10 ** 15 })).code).toBe('RESOURCE_NOT_FOUND');
    expect((await refusalOf({ mapping_id, mapping_version: 2 })).code).toBe(
      'MAPPING_VERSION_NOT_FOUND',
    );
    expect((await refusalOf({ snapshot_id })).code).toBe('INVALID_STATE');
    expect((await refusalOf({ mapping_id, ttl: 'P8D' })).message).toContain('max_ttl');
    expect(await platform.alice.get('/api/snapshots')).toHaveLength(1);
  });

  it('reuses a snapshot only while it is young enough', async () => {
    const { id, mapping_id } = await platform.readySnapshot();
    platform.clock.advance(600);
    expect(await start({ mapping_id, max_snapshot_age: 'PT10M' })).toMatchObject({
      snapshot_id: id,
      status: 'starting',
    });
    expect((await start({ mapping_id, max_snapshot_age: 'PT9M' })).snapshot_id).not.toBe(id);
    expect((await start({ mapping_id })).snapshot_id).not.toBe(id);
  });

  it('fails with its snapshot, and lets go of its wrapper', async () => {
    const { id } = await start({ mapping_id: await newMapping() });
    await wrapperOf(id);
    const [job] = await platform.claim(1);
    await platform.report(job, 'fail', { message: 'no such file', retryable: false });
    expect(await read(id, '?wait=25')).toMatchObject({
      status: 'failed',
      error_code: 'DATA_LOAD_ERROR',
      error_message: expect.stringContaining("node 'Person' failed: no such file"),
    });
    await eventually(() => expect(platform.runtime.specOf(id)).toBeUndefined());
    expect(await read(id, '/progress')).toMatchObject({ phase: 'failed' });
  });
});

describe('limits', () => {
  it('admits exactly 10 of 50 simultaneous creates on two replicas', async () => {
    const replicas = [platform.alice, await platform.addReplica()];
    const mapping_id = await newMapping();
    const answers = await Promise.all(
      Array.from({ length: 50 }, (_, i) => refusalOf({ mapping_id }, replicas[i % 2])),
    );
    await platform.replicas.pop().close();

    const refused = answers.filter(({ status }) => status !== 201);
    const details = { limit_type: 'per_analyst', current_count: 10, max_allowed: 10 };
    expect(refused).toMatchObject(Array(40).fill({ status: 409, details }));
    expect(await platform.alice.get('/api/snapshots')).toHaveLength(10);
    expect(await platform.alice.get('/api/instances/user/status')).toEqual({
      active_instances: 10,
      per_user_limit: 10,
      available_slots: 0,
    });

    await platform.runJob('instance_orchestration');
    for (const { id } of await platform.alice.get('/api/instances')) {
      expect(platform.runtime.starts.filter((started) => started === id)).toHaveLength(1);
    }
  });

  it('holds the cluster to its total, and frees a slot on deletion', async () => {
    await platform.ops.put('/api/config/concurrency', { cluster_total: 1 });
    const { id: snapshot_id } = await platform.readySnapshot();
    const { id } = await start({ snapshot_id });
    expect((await refusalOf({ snapshot_id }, platform.bob)).details.limit_type).toBe(
      'cluster_total',
    );
    expect(await platform.ops.get('/api/cluster/instances')).toMatchObject({
      total: 1,
      by_owner: [{ owner_username: 'alice', count: 1 }],
      limits: { per_analyst: 10, cluster_total: 1, cluster_used: 1, cluster_available: 0 },
    });
    await platform.alice.post(`/api/instances/${id}/terminate`);
    expect((await platform.alice.refusal('GET', `/api/instances/${id}`)).status).toBe(404);
    expect((await start({ snapshot_id }, platform.bob)).status).toBe('starting');
  });

  it("sizes memory from the snapshot, within the owner's limit", async () => {
    const mapping_id = await newMapping();
    const exportLarge = async () => {
      for (const job of await platform.claim()) await platform.complete(job, 80_000_000);
    };
    const first = await start({ mapping_id });
    await exportLarge();
    await reaches(first.id, 'starting');
    expect((await read(first.id)).memory_gb).toBeGreaterThan(12);

    expect((await refusalOf({ snapshot_id: first.snapshot_id })).details.limit_type).toBe(
      'user_memory',
    );
    const second = await start({ mapping_id });
    await exportLarge();
    expect((await read(second.id, '?wait=25')).error_message).toContain('limit of 24 GB');
  });

  it('creates nothing during maintenance, and still reads and deletes', async () => {
    const { id: snapshot_id, mapping_id } = await platform.readySnapshot();
    await platform.ops.put('/api/config/maintenance', { enabled: true, message: 'Back at 14:00.' });
    for (const path of ['mappings', `mappings/${mapping_id}/copy`, 'snapshots', 'instances']) {
      expect(
        await platform.alice.refusal('POST', `/api/${path}`, { ...PEOPLE, mapping_id }),
      ).toMatchObject({
        status: 503,
        message: expect.stringContaining('Back at 14:00.'),
      });
    }
    await platform.alice.delete(`/api/snapshots/${snapshot_id}`);
    expect(await platform.alice.get('/api/snapshots')).toEqual([]);
  });
});

describe('wrappers', () => {
  it('answers a wrapper only for its own instance', async () => {
    const { id: snapshot_id } = await platform.readySnapshot();
    const [mine, other] = [await start({ snapshot_id }), await start({ snapshot_id })];
    const wrapper = await wrapperOf(mine.id);
    const ask = ({ id }) => wrapper.send('GET', `/api/internal/instances/${id}/assignment`);
    expect((await ask(mine)).body.assignment).toMatchObject({ snapshot_id, memory_gb: 2 });
    expect((await ask(other)).status).toBe(401);
    expect((await wrapper.send('POST', '/api/internal/export-jobs/claim', {})).status).toBe(401);
  });

  it('leaves a settled instance alone', async () => {
    const { id } = await start({ snapshot_id: (await platform.readySnapshot()).id });
    await wrapperOf(id);
    const rowVersion = () => platform.sql('SELECT ctid FROM instances');
    const before = [await rowVersion(), platform.runtime.starts.length];
    await platform.runJob('instance_orchestration');
    expect([await rowVersion(), platform.runtime.starts.length]).toEqual(before);
  });

  it('gives up after three crashes in a row', async () => {
    const { id } = await start({ snapshot_id: (await platform.readySnapshot()).id });
    for (const expected of ['starting', 'starting', 'failed']) {
      await wrapperOf(id);
      await platform.runtime.remove(platform.runtime.specOf(id).slug);
      platform.runtime.crashListener(id, 'exit code 1');
      await platform.idle();
      expect((await read(id)).status).toBe(expected);
    }
    expect(await read(id)).toMatchObject({
      error_code: 'STARTUP_FAILED',
      error_message: expect.stringContaining('exit code 1'),
    });
  });
});

describe('lifecycle', () => {
  it('counts a new ttl from now, and the cap from creation', async () => {
    const { id, created_at } = await start({ snapshot_id: (await platform.readySnapshot()).id });
    const path = `/api/instances/${id}/lifecycle`;
    platform.clock.advance(3600);
    const extended = await platform.alice.put(path, { ttl: 'PT48H' });
    expect(extended).toMatchObject({ ttl: 'PT48H', inactivity_timeout: 'PT4H' });
    expect(Date.parse(extended.expires_at) - Date.parse(created_at)).toBe(49 * 3600_000);
    expect((await platform.alice.refusal('PUT', path, { ttl: 'P7D' })).status).toBe(400);
    expect(await platform.alice.put(path, { inactivity_timeout: null })).toMatchObject({
      expires_at: extended.expires_at,
      inactivity_timeout: null,
    });
    expect(await platform.alice.put(path, { ttl: null })).toMatchObject({
      ttl: null,
      expires_at: null,
    });
  });

  it('keeps its snapshot from being deleted', async () => {
    const { id: snapshot_id } = await platform.readySnapshot();
    await start({ snapshot_id });
    const error = await platform.alice.refusal('DELETE', `/api/snapshots/${snapshot_id}`);
    expect(error).toMatchObject({ status: 409, details: { dependent_type: 'instance' } });
  });
});
